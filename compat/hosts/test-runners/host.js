import { runNode } from '../../../scripts/support/run.js';
import { packagePath, prepareHost } from '../support.js';

function runVitest(environment) {
  const options = ['--globals', '--root', '.', '--environment', environment];
  return runNode(
    [packagePath('vitest/vitest.mjs'), 'run', '--no-color', ...options],
    prepareHost('test-runners'),
  );
}

export const checks = {
  'Jest, in Node and in jsdom, with fake timers': () =>
    runNode([packagePath('jest/bin/jest.js'), '--runInBand'], prepareHost('test-runners', 'standard')),
  'Vitest, in Node, with fake timers': () => runVitest('node'),
  'Vitest, in jsdom, with fake timers': () => runVitest('jsdom'),
};
