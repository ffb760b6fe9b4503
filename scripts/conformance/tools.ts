import { deepStrictEqual, ok, throws } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { JsonError, JsonSyntaxError } from '../../src/errors/errors.js';
import { parsePlist, parseStrings, stringifyPlist, stringifyStrings } from '../../src/tools/apple/index.js';
import { applyPatch } from '../../src/tools/patch/index.js';
import { compilePath } from '../../src/tools/path/index.js';
import { compileSchema, type SchemaDraft, type SchemaValidator } from '../../src/schema/validation/index.js';

/** A named check, which throws if it fails. */
type Case = readonly [name: string, check: () => void];

function suite(name: string, required: number, casesIn: (dataDir: string) => Case[]) {
  function run(dataDir: string) {
    const cases = casesIn(dataDir);
    const failures = cases.flatMap(([caseName, check]) => {
      try {
        check();
        return [];
      } catch {
        return [caseName];
      }
    });
    return { passed: cases.length - failures.length, total: cases.length, failures };
  }
  return { name, required, run };
}

function readJson<T>(...path: string[]): T {
  return JSON.parse(readFileSync(join(...path), 'utf8')) as T;
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return files
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => pattern.test(file))
    .sort();
}

interface PathTest {
  name: string;
  selector: string;
  document?: unknown;
  invalid_selector?: boolean;
  result?: unknown[];
  result_paths?: string[];
  results?: unknown[][];
  results_paths?: string[][];
}

function checkPath(test: PathTest): void {
  if (test.invalid_selector) return throws(() => compilePath(test.selector), JsonSyntaxError);
  const nodes = compilePath(test.selector).queryNodes(test.document);
  const found = [nodes.map(({ value }) => value), nodes.map(({ path }) => path)];
  const { results = [test.result], results_paths: paths = [test.result_paths] } = test;
  ok(results.some((values, index) => isDeepStrictEqual(found, [values, paths[index]])));
}

function pathCases(dataDir: string): Case[] {
  const { tests } = readJson<{ tests: PathTest[] }>(dataDir, 'conformance/jsonpath/cts.json');
  return tests.map((test) => [test.name, () => checkPath(test)]);
}

interface PatchTest {
  comment?: string;
  doc: unknown;
  patch: unknown;
  expected?: unknown;
  error?: string;
  disabled?: boolean;
}

function checkPatch({ doc, patch, expected, error }: PatchTest): void {
  const before = structuredClone([doc, patch]);
  if (error === undefined) deepStrictEqual(applyPatch(doc, patch), expected);
  else throws(() => applyPatch(doc, patch), JsonError);
  deepStrictEqual([doc, patch], before);
}

function patchCases(dataDir: string): Case[] {
  return ['tests.json', 'spec_tests.json']
    .flatMap((file) => readJson<PatchTest[]>(dataDir, 'conformance/json-patch', file))
    .filter(({ disabled }) => !disabled)
    .map((test) => [test.comment ?? JSON.stringify(test.patch), () => checkPatch(test)]);
}

const DRAFT_FOLDERS: Record<string, SchemaDraft> = {
  draft4: 'draft-04',
  draft6: 'draft-06',
  draft7: 'draft-07',
  'draft2019-09': '2019-09',
  'draft2020-12': '2020-12',
};

interface SchemaGroup {
  description: string;
  schema: unknown;
  tests: { description: string; data: unknown; valid: boolean }[];
}

/** The schemas that the suite expects at this address. They are registered, never requested. */
function remotesFor(folder: string, remotes: string): Record<string, unknown> {
  const files = filesIn(remotes, /\.json$/).filter(
    (file) => !file.startsWith('draft') || file.startsWith(`${folder}/`),
  );
  return Object.fromEntries(files.map((file) => [`http://localhost:1234/${file}`, readJson(remotes, file)]));
}

function groupCases(group: SchemaGroup, file: string, compile: (schema: unknown) => SchemaValidator): Case[] {
  let validate: SchemaValidator | undefined;
  return group.tests.map(({ description, data, valid }) => [
    `${file}: ${group.description}: ${description}`,
    () => deepStrictEqual((validate ??= compile(group.schema))(data).length === 0, valid),
  ]);
}

function schemaCases(dataDir: string): Case[] {
  const root = join(dataDir, 'conformance/json-schema');
  return Object.entries(DRAFT_FOLDERS).flatMap(([folder, draft]) => {
    const schemas = remotesFor(folder, join(root, 'remotes'));
    const compile = (schema: unknown) => compileSchema(schema, { draft, schemas });
    return filesIn(join(root, folder), /\.json$/).flatMap((file) =>
      readJson<SchemaGroup[]>(root, folder, file).flatMap((group) =>
        groupCases(group, `${folder}/${file}`, compile),
      ),
    );
  });
}

function checkPlist(bytes: Buffer): void {
  const value = parsePlist(bytes);
  const written = stringifyPlist(value);
  deepStrictEqual(parsePlist(written), value);
  // Found without the reader under test, so that an integer rounded on the way in is noticed.
  const integersIn = (xml: string) =>
    [...xml.matchAll(/<integer>(.*?)</g)].map(([, digits]) => BigInt(digits));
  deepStrictEqual(integersIn(written), integersIn(bytes.toString()));
}

function checkStrings(bytes: Buffer): void {
  const table = parseStrings(bytes);
  ok(Object.keys(table).length > 0);
  deepStrictEqual(parseStrings(Buffer.from(stringifyStrings(table))), table);
}

function appleCases(dataDir: string): Case[] {
  const folder = join(dataDir, 'apple');
  return filesIn(folder, /\.(plist|strings)$/).map((file) => [
    file,
    () => (file.endsWith('.plist') ? checkPlist : checkStrings)(readFileSync(join(folder, file))),
  ]);
}

export const toolSuites = [
  suite('JSONPath (RFC 9535)', 703, pathCases),
  suite('JSON Patch (RFC 6902)', 108, patchCases),
  suite('JSON Schema', 4942, schemaCases),
  suite('Apple property lists and .strings', 7, appleCases),
];
