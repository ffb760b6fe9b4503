import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInto } from '../../../scripts/support/project.js';
import { run } from '../../../scripts/support/run.js';
import { hostsFolder, packagePath, prepareHost } from '../support.js';

/** A build loads the route and renders it. This gives the body. */
async function build(mode) {
  const folder = prepareHost('next', mode);
  const config = { typescript: { ignoreBuildErrors: true }, turbopack: { root: hostsFolder } };
  writeInto(folder, 'next.config.js', `export default ${JSON.stringify(config)};`);
  await run(process.execPath, [packagePath('next/dist/bin/next'), 'build'], folder, {
    NEXT_TELEMETRY_DISABLED: '1',
  });
  return readFileSync(join(folder, '.next/server/app/index.body'), 'utf8');
}

export const checks = {
  'Next.js, with experimentalDecorators': async () =>
    assert.equal(await build('legacy'), '{"title":"built"}'),
  'Next.js without that flag gets an error that names it': () =>
    assert.rejects(build('standard'), /JsonModelError.*experimentalDecorators/),
};
