// Compiles the applications as ESM and CJS, and puts the built jsonloom beside each NestJS.
// It is copied, because from a link it would not find its peers.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';

if (!existsSync('../../dist')) throw new Error('Build jsonloom first: npm run build in the root.');

function replace(from, to) {
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
}

function compile(folder, type, ...flags) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--outDir', folder, ...flags], {
    stdio: 'inherit',
  });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ type }));
}

for (const home of ['.', 'nest-11'])
  for (const part of ['package.json', 'dist'])
    replace(`../../${part}`, `${home}/node_modules/jsonloom/${part}`);
rmSync('dist', { recursive: true, force: true });
compile('dist/esm', 'module');
compile('dist/cjs', 'commonjs', '--module', 'commonjs', '--noCheck');
replace('dist', 'nest-11/dist');
