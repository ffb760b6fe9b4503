// Tests docs/orms.md on the real packages, against the packed library. Name files of test/ to run only those.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { install, pack } from '../../scripts/support/project.js';
import { check, root, runNode, tsc } from '../../scripts/support/run.js';

const folder = join(root, 'compat/orms');
const workFolder = join(folder, '.work');
const CHECKS_AT_ONCE = 2;

/** Each block of the page is a part of a file that the tests compile and run, letter for letter. */
function checkPage() {
  const sources = readdirSync(join(folder, 'page')).map((name) =>
    readFileSync(join(folder, 'page', name), 'utf8'),
  );
  const blocks = [...readFileSync(join(root, 'docs/orms.md'), 'utf8').matchAll(/^```ts.*\n([^]*?)^```$/gm)];
  assert(blocks.length > 0, 'the page has no code');
  for (const [, code] of blocks)
    assert(
      sources.some((source) => source.includes(code)),
      `no file in compat/orms/page has this:\n${code}`,
    );
}

await check('docs/orms.md shows the code that is tested', checkPage);

// npm would take an earlier copy for the new one, since both have the same version.
for (const old of [workFolder, join(folder, 'node_modules/jsonloom')])
  rmSync(old, { recursive: true, force: true });
mkdirSync(workFolder);
await install(folder, '--no-save', await pack(workFolder));
await check('the code compiles under strict', () => runNode([tsc, '--project', '.'], folder));

const named = process.argv.slice(2);
const pending =
  named.length > 0 ? named : readdirSync(join(folder, 'test')).map((name) => basename(name, '.ts'));

async function runPending() {
  for (let name; (name = pending.shift());)
    await check(name, () =>
      runNode(['--enable-source-maps', '--test-reporter=spec', `test/${name}.js`], workFolder),
    );
}

await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, runPending));
// After a failure the files stay, to be looked at.
if (!process.exitCode) rmSync(workFolder, { recursive: true });
