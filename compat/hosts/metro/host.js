import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { runNode } from '../../../scripts/support/run.js';
import { assertPassed, packagePath, prepareHost } from '../support.js';

export const checks = {
  async "Metro, with React Native's preset"() {
    const folder = prepareHost('metro');
    const options = '--config metro.config.cjs --platform ios --minify false --out bundle.js'.split(' ');
    await runNode([packagePath('metro/src/cli.js'), 'build', 'bare-main.ts', ...options], folder);
    // A new context has no globals but those of the language.
    const globals = {};
    runInNewContext(readFileSync(join(folder, 'bundle.js'), 'utf8'), globals);
    assertPassed(await globals.outcome);
  },
};
