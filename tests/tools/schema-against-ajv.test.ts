import Ajv from 'ajv';
import AjvDraft04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2019 from 'ajv/dist/2019';
import Ajv2020 from 'ajv/dist/2020';
import fc from 'fast-check';
import { compileSchema, type SchemaDraft } from 'jsonloom/schema';
import { metaSchemasOf } from '../../src/schema/validation/meta-schemas.js';
import { anySchema, anyValue } from './random-schemas.js';
import { SEEDED } from './support.js';

const ENGINES = {
  'draft-04': AjvDraft04,
  'draft-06': Ajv,
  'draft-07': Ajv,
  '2019-09': Ajv2019,
  '2020-12': Ajv2020,
};
const DRAFTS = Object.keys(ENGINES) as SchemaDraft[];

function ajvFor(draft: SchemaDraft) {
  const ajv = addFormats(new ENGINES[draft]({ strict: false, logger: false, allErrors: true }));
  if (draft === 'draft-06') {
    ajv.addMetaSchema(jest.requireActual('ajv/dist/refs/json-schema-draft-06.json'));
    for (const keyword of ['if', 'then', 'else']) ajv.removeKeyword(keyword);
  }
  return ajv;
}

// Ajv's `contains` can pass an empty array, and its `patternProperties` can throw after a failed branch.
const holdsEmptyArray = (value: unknown) => JSON.stringify(value).includes('[]');

function ajvVerdict(validate: (value: unknown) => unknown, value: unknown) {
  try {
    return validate(value);
  } catch (thrown) {
    if (!String(thrown).includes('Cannot set properties of undefined')) throw thrown;
    return undefined;
  }
}

test.each(DRAFTS)('the verdicts in %s are those of Ajv', (draft) => {
  const ajv = ajvFor(draft);
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(anySchema(draft), fc.array(anyValue, { minLength: 20, maxLength: 20 }), (schema, values) => {
      const [ours, theirs] = [compileSchema(schema, { draft, formats: true }), ajv.compile(schema)];
      const hasContains = JSON.stringify(schema).includes('"contains"');
      for (const value of values) {
        const expected = hasContains && holdsEmptyArray(value) ? undefined : ajvVerdict(theirs, value);
        if (expected === undefined) continue;
        expect(ours(value).length === 0).toBe(expected);
        seen[String(expected)]++;
      }
    }),
    { ...SEEDED, numRuns: 150 },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});

const ANNOTATIONS = ['title', 'description', '$comment', 'default', 'deprecated', '$vocabulary'];

/** A schema without its annotations, and with one spelling for "anything". */
function essenceOf(schema: unknown, isTable = false): unknown {
  if (Array.isArray(schema)) return schema.map((item) => essenceOf(item));
  if (typeof schema !== 'object' || schema === null) return schema;
  const entries = Object.entries(schema)
    .filter(([key]) => isTable || !ANNOTATIONS.includes(key))
    .map(([key, value]) => [key, essenceOf(value, !isTable && key === 'properties')])
    .filter(([key, value]) => !(key === 'items' && value === true));
  return entries.length === 0 ? true : Object.fromEntries(entries);
}

test.each(DRAFTS)('the meta-schemas of %s say what the published ones do', (draft) => {
  const ajv = ajvFor(draft);
  for (const ours of metaSchemasOf(draft)) {
    const published = structuredClone(ajv.getSchema(String(ours.$id ?? ours.id))!.schema) as typeof ours;
    // Ours has the `format` that draft 7 added here, which checking a schema does not assert.
    if (draft === 'draft-06') published.properties!['patternProperties'].propertyNames = { format: 'regex' };
    expect(essenceOf(ours)).toEqual(essenceOf(published));
  }
});
