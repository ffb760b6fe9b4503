import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { modes, prepareMode } from '../modes.js';

export const hostsFolder = fileURLToPath(new URL('.', import.meta.url));

/** All that the checks write goes here, from where both the hosts and the packed library resolve. */
export const workFolder = join(hostsFolder, '.work');

export function packagePath(path) {
  return join(hostsFolder, 'node_modules', path);
}

/** A new folder that holds ../model, set up for a decorator mode, and the files of a host. */
export function prepareHost(host, modeName = 'legacy') {
  const mode = modes.find(({ name }) => name === modeName);
  const folder = prepareMode(workFolder, mode);
  cpSync(join(hostsFolder, host), folder, { recursive: true });
  return folder;
}

/** A file with all that it imports, as ES2022. */
export async function bundle(folder, file, format) {
  const options = { bundle: true, target: 'es2022', write: false, logLevel: 'silent' };
  const { outputFiles } = await build({ ...options, format, entryPoints: [join(folder, file)] });
  return outputFiles[0].text;
}

/** For what `report` of ../model/support.ts gives. */
export function assertPassed(outcome) {
  assert(outcome.trim() === 'passed', outcome);
}
