import fc from 'fast-check';
import { JsonSerializer, parse, toJsonSchema } from 'jsonloom';
import { randomModels, runs } from '../support/random-models.js';
import { compile, openApiFaults, TARGETS } from './validators.js';

const REPLACEMENTS = [
  null,
  true,
  0,
  1,
  -7,
  2.5,
  2 ** 53,
  1e21,
  '',
  '1',
  'on',
  'NaN',
  'Read',
  '😀😀😀',
  'A@b.c',
  3,
  [],
  [null],
  {},
  { a: 1 },
];

function setUp({ type, options, value }) {
  const serializer = new JsonSerializer({ ...options, writeSyntax: 'json', codegen: false });
  return { serializer, text: serializer.serialize(value, { type }) };
}

function placesIn(root) {
  const places = [[root, 'document']];
  for (const [holder, key] of places) {
    const value = holder[key];
    if (typeof value === 'object' && value) places.push(...Object.keys(value).map((inner) => [value, inner]));
  }
  return places;
}

function put(holder, key, value) {
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Changes one place, as a client that knows only the schema might. */
function mutate(root, names, [where, how, what, which]) {
  const places = placesIn(root);
  const [holder, key] = places[where % places.length];
  const copy = (value) => JSON.parse(JSON.stringify(value));
  const other = places[what % places.length];
  const replacement = copy(what % 3 === 0 ? other[0][other[1]] : REPLACEMENTS[what % REPLACEMENTS.length]);
  const name = names[which % names.length];
  const held = holder[key];
  if (how === 0 || holder === root) return put(holder, key, replacement);
  if (Array.isArray(holder)) return how % 2 ? holder.splice(+key, 1) : holder.push(copy(held));
  if (how <= 4) delete holder[key];
  if (how === 2) put(holder, key.toUpperCase(), replacement);
  if (how === 3) put(holder, name, held);
  if (how === 4) put(holder, key, null);
  if (how === 5) put(holder, name, replacement);
  if (how === 6) put(holder, name.toUpperCase(), replacement);
}

function namesIn(schema) {
  const tables = placesIn({ document: schema }).filter(([, key]) => key === 'properties');
  return ['other', '1', ...tables.flatMap(([holder, key]) => Object.keys(holder[key]))];
}

// Ajv passes over a property named `__proto__` and a required one named "", and throws on a name with half a surrogate pair.
const isBeyondAjv = (schema) => /"__proto__"|"":|\\ud[89a-f]/.test(JSON.stringify(schema));

// The format `date-time` has four digits for the year.
const hasFarDate = (text) => /"[+-]\d{6}-/.test(text);

/** The limits that docs/json-schema.md lists: identity, which a union reports as no fit, and keys or items that read as equal. */
function cannotBeStated({ code, message }, input, model) {
  const mayBeRepeat =
    /an array that fits none/.test(message) && /oneOrMany\(.*(entries|unique|setOf)/.test(String(model));
  const mayBeIdentity = code === 'reference' || (/fits none/.test(message) && /"\$(id|ref)"/.test(input));
  return mayBeIdentity || mayBeRepeat || /repeats|same key|different items/.test(message);
}

test('Ajv accepts all that is written, under the output schema of each target', () => {
  fc.assert(
    fc.property(randomModels(), fc.constantFrom(...TARGETS), (model, target) => {
      const { serializer, text } = setUp(model);
      const schema = toJsonSchema(model.type, { io: 'output', target, serializer });
      fc.pre(!isBeyondAjv(schema) && !hasFarDate(text));
      const validate = compile(schema, target);
      if (target === 'openapi-3.0') expect(openApiFaults(schema)).toEqual([]);
      validate(JSON.parse(text));
      expect(validate.errors).toBeNull();
    }),
    { ...runs(80), endOnFailure: true },
  );
});

test('all that Ajv accepts under the input schema is read', () => {
  const change = fc.tuple(fc.nat(999), fc.nat(6), fc.nat(999), fc.nat(999));
  const attempts = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), {
    minLength: 30,
    maxLength: 30,
  });
  const counts = { accepted: 0, refused: 0 };
  fc.assert(
    fc.property(
      // A validator does not look into a string, nor know a converter's own rule.
      randomModels({ converters: false, jsonStrings: false }),
      fc.constantFrom('draft-2020-12', 'draft-07'),
      fc.noShrink(attempts),
      (model, target, changes) => {
        const { serializer, text } = setUp(model);
        const schema = toJsonSchema(model.type, { io: 'input', target, serializer });
        fc.pre(!isBeyondAjv(schema));
        const validate = compile(schema, target);
        const names = namesIn(schema);
        for (const steps of [[], ...changes]) {
          const root = { document: JSON.parse(text) };
          for (const step of steps) mutate(root, names, step);
          const isAccepted = validate(root.document);
          counts[isAccepted ? 'accepted' : 'refused']++;
          const input = JSON.stringify(root.document);
          const result = isAccepted && serializer.tryDeserialize(model.type, input);
          const issues =
            result && !result.ok
              ? result.error.issues.filter((issue) => !cannotBeStated(issue, input, model))
              : [];
          if (issues.length > 0)
            throw new Error(`${input}\n${JSON.stringify(issues)}\n${JSON.stringify(schema)}`);
        }
      },
    ),
    { ...runs(80), endOnFailure: true },
  );
  expect(counts.accepted).toBeGreaterThan(counts.refused / 10);
});

test('the input schema accepts what the same model writes', () => {
  fc.assert(
    fc.property(randomModels({ oneWayMembers: false, unions: false }), (model) => {
      const { serializer, text } = setUp(model);
      const schema = toJsonSchema(model.type, { io: 'input', serializer });
      fc.pre(!isBeyondAjv(schema) && !hasFarDate(text));
      const validate = compile(schema);
      validate(parse(text, { numbers: 'double' }));
      expect(validate.errors).toBeNull();
    }),
    { ...runs(40), endOnFailure: true },
  );
});
