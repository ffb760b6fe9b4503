// ESLint 9 puts Ajv 6 at the top of node_modules, where a package that expects Ajv 8 as its peer would find it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
assert.match(require('ajv/package.json').version, /^6\./);

for (const { compileSchema } of [await import('jsonloom/schema'), require('jsonloom/schema')]) {
  for (const draft of ['draft-04', 'draft-06', 'draft-07', '2019-09', '2020-12']) {
    const validate = compileSchema({ format: 'email' }, { draft, formats: true });
    assert.deepEqual(
      ['a@example.com', 'a'].map((text) => validate(text).length),
      [0, 1],
    );
  }
}
