import { isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import { memberOf } from '../../tools/shared/plain.js';
import { ignoresRefSiblings } from './engine.js';
import type { SchemaDraft } from './options.js';

const META_SCHEMA_ANCHOR = 'meta';
const HOLDS_DATA = ['const', 'enum', 'default', 'examples', 'dependentRequired'];
const HOLDS_NAMED_SCHEMAS = [
  'properties',
  'patternProperties',
  '$defs',
  'definitions',
  'dependencies',
  'dependentSchemas',
];

function protoEntry(table: unknown): unknown {
  return isPlainObject(table) ? memberOf(table, '__proto__') : undefined;
}

function addPattern(schema: PlainObject, pattern: string, subschema: unknown): void {
  if (subschema === undefined) return;
  schema.patternProperties = { ...(schema.patternProperties as PlainObject), [pattern]: subschema };
}

function addRule(schema: PlainObject, rule: PlainObject): void {
  schema.allOf = [...((schema.allOf as unknown[] | undefined) ?? []), rule];
}

// Ajv skips a key named `__proto__`, so what a schema says of it is said again in other words.
function restateProto(schema: PlainObject): void {
  addPattern(schema, '(?:__proto__)', protoEntry(schema.patternProperties));
  addPattern(schema, '^(?:__proto__)$', protoEntry(schema.properties));
  for (const dependency of [schema.dependencies, schema.dependentSchemas].map(protoEntry)) {
    if (dependency === undefined) continue;
    const demand = Array.isArray(dependency) ? { required: dependency } : dependency;
    addRule(schema, { anyOf: [{ not: { type: 'object', required: ['__proto__'] } }, demand] });
  }
}

/** Every object in a schema that is, or may be referred to as, a schema. */
function subschemasIn(schema: unknown): PlainObject[] {
  if (Array.isArray(schema)) return schema.flatMap(subschemasIn);
  if (!isPlainObject(schema)) return [];
  const nested = Object.entries(schema).flatMap(([keyword, argument]) => {
    if (HOLDS_DATA.includes(keyword)) return [];
    const isTable = HOLDS_NAMED_SCHEMAS.includes(keyword) && isPlainObject(argument);
    return subschemasIn(isTable ? Object.values(argument) : argument);
  });
  return [schema, ...nested];
}

// Ajv finds a dynamic anchor only at the root of a schema, and otherwise silently takes that root.
function makeStatic(schema: PlainObject, anchors: readonly unknown[], rootAnchors: readonly unknown[]): void {
  const { $dynamicRef: $ref } = schema;
  if (typeof $ref !== 'string') return;
  const name = $ref.split('#')[1];
  const hasRivals = name === META_SCHEMA_ANCHOR || anchors.indexOf(name) !== anchors.lastIndexOf(name);
  if (hasRivals || ($ref[0] === '#' && rootAnchors.includes(name))) return;
  delete schema.$dynamicRef;
  addRule(schema, { $ref });
}

function mendRef(schema: PlainObject, draft: SchemaDraft, isRoot: boolean): void {
  const { $ref } = schema;
  if (typeof $ref !== 'string') return;
  if (ignoresRefSiblings(draft)) {
    // A root keeps its address, which generated schemas put beside a `$ref` and rely on.
    for (const keyword of isRoot ? ['type'] : ['type', '$id', 'id']) delete schema[keyword];
  } else if (schema.$id !== undefined) {
    // Ajv takes a schema with only a `$ref` for its target, and loops when that lies inside it.
    delete schema.$ref;
    addRule(schema, { $ref });
  }
}

/** Rewrites our own copies of the schemas wherever Ajv would read them otherwise than the standard does. */
export function adapt(roots: readonly unknown[], draft: SchemaDraft): void {
  const schemas = subschemasIn([...new Set(roots)]);
  const anchorsOf = (owners: readonly unknown[]): unknown[] =>
    owners.flatMap((owner) => (owner as PlainObject).$dynamicAnchor ?? []);
  const [anchors, rootAnchors] = [anchorsOf(schemas), anchorsOf(roots)];
  for (const schema of schemas) {
    mendRef(schema, draft, roots.includes(schema));
    if (draft === '2020-12') makeStatic(schema, anchors, rootAnchors);
    // With it Ajv would return a promise, and every value would seem valid.
    delete schema.$async;
    // OpenAPI's `nullable` only ever widens a `type`. Ajv refuses it anywhere else.
    if (schema.nullable === false || (schema.nullable === true && !schema.type)) delete schema.nullable;
    restateProto(schema);
  }
}
