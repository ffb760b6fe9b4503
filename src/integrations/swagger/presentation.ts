// Changes that leave a schema's meaning as it is, and that Swagger UI needs to show it well.
import type { PlainObject } from '../../../converters/support/values.js';
import type { Schema } from '../../schema/export/schema.js';
import { documentFor, mapSchema } from '../../schema/export/targets.js';

const SCALARS: readonly unknown[] = ['string', 'number', 'integer', 'boolean'];
/** Keywords that say nothing about a value of another type. */
const SCALAR_RULES = /^(?:type|format|pattern|multipleOf|min|max|exclusive)/;

/** Swagger UI hides the rules of a value that is one option of an `anyOf`. */
function withNullAsType(schema: PlainObject): PlainObject {
  const { anyOf, ...others } = schema as { anyOf?: Schema[] };
  if (anyOf?.length !== 2 || 'type' in others) return schema;
  const [value, { type }] = anyOf;
  const ignoresNull = Object.keys(value).every((keyword) => SCALAR_RULES.test(keyword));
  return type === 'null' && SCALARS.includes(value.type) && ignoresNull
    ? { ...value, type: [value.type, type], ...others }
    : schema;
}

/** Rewrites a schema of draft 2020-12 for a version of OpenAPI. */
export function forVersion(version: string, schema: Schema): Schema {
  return version.startsWith('3.0')
    ? documentFor('openapi-3.0', schema, [])
    : (mapSchema(schema, withNullAsType) as Schema);
}

/** The value that a schema itself offers, if any. */
function offeredValueOf(schema: Schema): unknown {
  const [example] = (schema.examples ?? []) as unknown[];
  return example ?? schema.const ?? schema.default ?? (schema.enum as unknown[] | undefined)?.[0];
}

/**
 * The example that Swagger UI makes up for a hierarchy lacks the tag, and would be refused. So this gives one for each
 * class whose required members all offer a value.
 */
export function examplesOfVariants(variants: readonly Schema[]): Schema {
  const examples = variants.flatMap(({ properties = {}, required = [] }) => {
    const offered = Object.entries(properties as Record<string, Schema>)
      .map(([name, schema]) => [name, offeredValueOf(schema)])
      .filter(([, value]) => value !== undefined);
    const example: PlainObject = Object.fromEntries(offered);
    return (required as string[]).every((name) => Object.hasOwn(example, name)) ? [example] : [];
  });
  return examples.length > 0 ? { examples } : {};
}
