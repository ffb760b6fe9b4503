import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';

const options = { strict: false, ownProperties: true, code: { optimize: false }, addUsedSchema: false };

function withFormats(ajv) {
  addFormats(ajv);
  return ajv;
}

// OpenAPI 3.0's schemas are draft 4 with `nullable`, which Ajv knows.
const validators = {
  'draft-2020-12': withFormats(new Ajv2020(options)),
  'draft-07': withFormats(new Ajv(options)),
  'openapi-3.0': withFormats(new AjvDraft4(options)),
  'openapi-3.1': withFormats(new Ajv2020(options)),
};

export const TARGETS = Object.keys(validators) as (
  'draft-2020-12' | 'draft-07' | 'openapi-3.0' | 'openapi-3.1'
)[];

/** Throws for a schema that its meta-schema refuses. */
export function compile(schema, target = 'draft-2020-12') {
  const validate = validators[target].compile(schema);
  validators[target].removeSchema(schema);
  return validate;
}

const OPENAPI_KEYWORDS = new Set(
  `title multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems
  uniqueItems maxProperties minProperties required enum type allOf oneOf anyOf not items properties
  additionalProperties description format default nullable discriminator readOnly writeOnly example $ref`.split(
    /\s+/,
  ),
);

/** What breaks the rules of OpenAPI 3.0's Schema Object, beyond those of draft 4. */
export function openApiFaults({ definitions = {}, ...root }) {
  const faults: string[] = [];
  const pending = [root, ...Object.values(definitions)];
  for (const schema of pending) {
    const keywords = Object.keys(schema);
    faults.push(...keywords.filter((keyword) => !OPENAPI_KEYWORDS.has(keyword)));
    if (Array.isArray(schema.type) || schema.type === 'null') faults.push('type');
    if (Array.isArray(schema.items) || (schema.type === 'array' && !schema.items)) faults.push('items');
    if (schema.$ref && keywords.length > 1) faults.push('beside $ref');
    const { items, not, additionalProperties, allOf, anyOf, oneOf, properties = {} } = schema;
    const inner = [items, not, additionalProperties, allOf, anyOf, oneOf, Object.values(properties)].flat();
    pending.push(...inner.filter((each) => typeof each === 'object'));
  }
  return faults;
}
