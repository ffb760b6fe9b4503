// What the library adds to an application's bundle, minified and gzipped.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { isUpdating, markdownTable, writeSection } from './support/page.js';
import { inProject, installPacked } from './support/project.js';
import { check } from './support/run.js';

const README_IMPORTS = 'JsonMember, JsonObject, deserialize, enumOf, nullable, serialize';

/** `unused` are chunks of the package, none of which the bundle may hold any code of. */
const CASES = [
  {
    title: "The README's example from `jsonloom`",
    source: `export { ${README_IMPORTS} } from 'jsonloom';`,
    ceiling: 60,
    unused: ['documents', 'document', 'model-tools', 'offset-date-time'],
  },
  {
    title: 'The same from `jsonloom/mini`',
    source: `export { ${README_IMPORTS} } from 'jsonloom/mini';`,
    ceiling: 25,
    unused: ['text', 'parts', 'routes', 'serializer', 'offset-date-time'],
  },
  {
    title: 'Only `JsonMember`, from `jsonloom`',
    source: "export { JsonMember } from 'jsonloom';",
    ceiling: 8,
    unused: ['core', 'builders', 'serializer'],
  },
  {
    title: "The README's example from `jsonloom`, bundled for Node",
    source: `export { ${README_IMPORTS} } from 'jsonloom';`,
    platform: 'node',
    unused: ['document', 'model-tools'],
  },
];

async function measure({ source, platform = 'browser' }, resolveDir) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    platform,
    metafile: true,
    write: false,
  });
  const chunks = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => /\/chunks\/(.*)\.js$/.exec(path)?.[1]);
  return { kilobytes: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000, chunks };
}

const results = await inProject(async (project) => {
  await installPacked(project);
  return Promise.all(CASES.map(async (each) => ({ ...each, ...(await measure(each, project)) })));
});

const report = markdownTable([
  ['Imports', 'kB', 'CI fails above'],
  ...results.map(({ title, kilobytes, ceiling }) => [title, kilobytes.toFixed(1), ceiling ?? '']),
]);
console.log(`${report}\n`);
if (isUpdating) await writeSection('docs/compatibility.md', 'size', report);

for (const { title, kilobytes, ceiling, chunks, unused } of results) {
  if (ceiling)
    await check(`${title}: at most ${ceiling} kB`, () =>
      assert(kilobytes <= ceiling, `It is ${kilobytes} kB.`),
    );
  await check(`${title}: what is not imported is dropped`, () =>
    assert.deepEqual(
      chunks.filter((chunk) => unused.includes(chunk)),
      [],
    ),
  );
}
