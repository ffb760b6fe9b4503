// Runs the packed library on real hosts and beside other people's libraries. Name folders to run only those.
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { install, pack } from '../../scripts/support/project.js';
import { check } from '../../scripts/support/run.js';
import { hostsFolder, packagePath, workFolder } from './support.js';

const CHECKS_AT_ONCE = 2;

const named = process.argv.slice(2);
const hosts =
  named.length > 0
    ? named
    : readdirSync(hostsFolder).filter((name) => existsSync(join(hostsFolder, name, 'host.js')));

// npm would take an earlier copy for the new one, since both have the same version.
for (const folder of [workFolder, packagePath('jsonloom')]) rmSync(folder, { recursive: true, force: true });
mkdirSync(workFolder);
const tarball = await pack(workFolder);
await install(hostsFolder, '--no-save', tarball);

const pending = [];
for (const host of hosts) pending.push(...Object.entries((await import(`./${host}/host.js`)).checks));

async function runPending() {
  while (pending.length > 0) {
    const [name, work] = pending.shift();
    await check(name, () => work(tarball));
  }
}

await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, runPending));
// After a failure the files stay, to be looked at.
if (!process.exitCode) rmSync(workFolder, { recursive: true });
