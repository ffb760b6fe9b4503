import { runNode } from '../../../scripts/support/run.js';
import { packagePath, prepareHost } from '../support.js';

function runVitest(mode, ...options) {
  const command = [packagePath('vitest/vitest.mjs'), 'run', '--no-color', '--globals', '--root', '.'];
  return runNode([...command, ...options], prepareHost('test-runners', mode));
}

export const checks = {
  'Jest, in Node and in jsdom, with fake timers': () =>
    runNode([packagePath('jest/bin/jest.js'), '--runInBand'], prepareHost('test-runners', 'standard')),
  'Vitest, in Node, with fake timers and standard decorators': () =>
    runVitest('standard', '--config', 'vitest.standard.js'),
  'Vitest, in jsdom, with fake timers and legacy decorators': () =>
    runVitest('legacy', '--environment', 'jsdom'),
};
