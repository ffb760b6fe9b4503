import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { transformFileAsync } from '@babel/core';
import { writeInto } from '../../../scripts/support/project.js';
import { runNode } from '../../../scripts/support/run.js';
import { assertPassed, prepareHost } from '../support.js';

const typescript = ['@babel/plugin-transform-typescript', { allowDeclareFields: true }];

async function checkMode(mode, ...plugins) {
  const folder = prepareHost('babel', mode);
  // Babel does not compile a legacy decorator on an `accessor`.
  if (mode === 'legacy') writeInto(folder, 'accessors.ts', 'export const accessorChecks = {};');
  const options = { cwd: folder, configFile: false, plugins: [typescript, ...plugins] };
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const { code } = await transformFileAsync(join(folder, file), options);
    writeInto(folder, `out/${file.replace(/ts$/, 'js')}`, code);
  }
  assertPassed(await runNode(['out/main.js'], folder));
}

export const checks = {
  'Babel, standard decorators': () =>
    checkMode('standard', ['@babel/plugin-proposal-decorators', { version: '2023-11' }]),
  'Babel, legacy decorators': () =>
    checkMode(
      'legacy',
      ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
      '@babel/plugin-transform-class-properties',
    ),
};
