// A user's project, outside the checkout so that nothing resolves to the source or the development tools.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root, run } from './run.js';

/** Gives `work` an empty ESM project, and removes it afterwards. */
export async function inProject(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'jsonloom-')));
  try {
    writeInto(folder, 'package.json', { private: true, type: 'module' });
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes text as it is, and anything else as JSON. */
export function writeInto(folder, name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export function install(folder, ...packages) {
  return run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], folder);
}

/** Packs the build that is in dist/ into a folder, and gives the tarball's path. */
export async function pack(folder) {
  const output = await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
  return join(folder, output.trim().split('\n').at(-1));
}

/** Installs the packed build in the project, and gives the tarball's path. */
export async function installPacked(folder) {
  const tarball = await pack(folder);
  await install(folder, tarball);
  return tarball;
}
