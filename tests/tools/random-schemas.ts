import fc from 'fast-check';
import type { SchemaDraft } from 'jsonloom/schema';

// Few names and small numbers, so that a random value often meets a random schema's demands.
const key = fc.constantFrom('a', 'b', 'ab');
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 2 });
const count = fc.nat(3);
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, -3, 1.5, '', 'a', 'ab', '😀', '2024-02-29');
const typeName = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object');

const tableOf = (entry: fc.Arbitrary<unknown>, name: fc.Arbitrary<string> = key) =>
  fc.dictionary(name, entry, { maxKeys: 3, noNullPrototype: true });

function valueOf(depth: number): fc.Arbitrary<unknown> {
  if (depth === 0) return scalar;
  const child = valueOf(depth - 1);
  return fc.oneof(scalar, fc.array(child, { maxLength: 3 }), tableOf(child));
}

export const anyValue = valueOf(3);

type Keywords = Record<string, fc.Arbitrary<unknown>>;

function assertionsOf(draft: SchemaDraft): Keywords {
  return {
    type: fc.oneof(typeName, fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 })),
    const: valueOf(1),
    enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 }),
    maximum: count,
    minimum: count,
    multipleOf: fc.constantFrom(2, 0.5),
    maxLength: count,
    minLength: count,
    pattern: fc.constantFrom('^a', 'b$'),
    format: fc.constantFrom('date', 'int32', 'unheard-of'),
    maxItems: count,
    minItems: count,
    uniqueItems: fc.boolean(),
    maxProperties: count,
    minProperties: count,
    required: keys,
    dependentRequired: tableOf(keys),
    ...(draft !== 'draft-04' && { exclusiveMaximum: count, exclusiveMinimum: count }),
  };
}

/** A reference stands only where the value is a smaller one, so that no schema applies itself without end. */
function applicatorsOf(draft: SchemaDraft, inner: fc.Arbitrary<unknown>): Keywords {
  const child = fc.oneof(inner, inner, fc.constantFrom({ $ref: '#' }, { $ref: '#/definitions/shared' }));
  const listOf = (schema: fc.Arbitrary<unknown>) => fc.array(schema, { minLength: 1, maxLength: 3 });
  return {
    allOf: listOf(inner),
    anyOf: listOf(inner),
    oneOf: listOf(inner),
    not: inner,
    if: inner,
    then: inner,
    else: inner,
    dependencies: tableOf(fc.oneof(keys, inner)),
    dependentSchemas: tableOf(inner),
    propertyNames: inner,
    properties: tableOf(child),
    patternProperties: tableOf(child, fc.constantFrom('^a', 'b$')),
    additionalProperties: fc.oneof(child, fc.constant(false)),
    items: draft === '2020-12' ? child : fc.oneof(child, listOf(child)),
    prefixItems: listOf(child),
    additionalItems: fc.oneof(child, fc.constant(false)),
    contains: child,
    minContains: count,
    maxContains: count,
  };
}

function objectOf(keywords: Keywords, maxLength: number) {
  const entries = Object.entries(keywords).map(([name, argument]) => fc.tuple(fc.constant(name), argument));
  return fc.array(fc.oneof(...entries), { maxLength }).map((pairs) => Object.fromEntries(pairs));
}

function schemaOf(draft: SchemaDraft, depth: number): fc.Arbitrary<object> {
  const assertions = objectOf(assertionsOf(draft), 3);
  if (depth === 0) return assertions;
  const below = schemaOf(draft, depth - 1);
  const inner = draft === 'draft-04' ? below : fc.oneof({ arbitrary: below, weight: 6 }, fc.boolean());
  return fc.tuple(assertions, objectOf(applicatorsOf(draft, inner), 5)).map(([a, b]) => ({ ...a, ...b }));
}

/** Valid schemas of a draft, with every keyword but `unevaluated…` and the dynamic references. */
export function anySchema(draft: SchemaDraft): fc.Arbitrary<object> {
  return fc
    .tuple(schemaOf(draft, 2), schemaOf(draft, 1))
    .map(([root, shared]) => JSON.parse(JSON.stringify({ ...root, definitions: { shared } })));
}
