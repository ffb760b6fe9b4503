import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** Runs a TypeScript file of the checkout as real ESM, in a process of its own. */
export function runScript(file, args = [], nodeFlags = [], timeout = 0) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, '--import', 'tsx', file, ...args],
    { cwd: ROOT, encoding: 'utf8', timeout },
  );
  return { status, stdout, stderr };
}
