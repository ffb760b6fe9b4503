import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/run-script.js';

const AFTER_ES2022 = {
  'Array.prototype': 'findLast findLastIndex toReversed toSorted toSpliced with',
  'Object.getPrototypeOf(Uint8Array.prototype)': 'findLast findLastIndex toReversed toSorted with',
  'String.prototype': 'isWellFormed toWellFormed',
  'Set.prototype': 'union intersection difference isSubsetOf isSupersetOf isDisjointFrom',
  Object: 'groupBy',
  Map: 'groupBy',
  Promise: 'withResolvers try',
  JSON: 'rawJSON isRawJSON',
  globalThis: 'console Intl Iterator WebAssembly',
};

test('importing and the text calls need only ES2022', async () => {
  // A new context has no `TextEncoder`, `URL`, `Buffer` or `process`.
  const context = createContext();
  for (const [owner, names] of Object.entries(AFTER_ES2022))
    for (const name of names.split(' ')) runInContext(`delete ${owner}.${name}`, context);
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, 'compat/model/bare-main.ts')],
    tsconfig: join(ROOT, 'tsconfig.json'),
    bundle: true,
    // The package's hints are about its build, not about the source.
    ignoreAnnotations: true,
    target: 'es2022',
    write: false,
  });
  runInContext(outputFiles[0].text, context);
  expect(await context.outcome).toBe('passed');
}, 60_000);
