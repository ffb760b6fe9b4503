import type { SchemaDraft } from '../options.js';
import * as arrays from './arrays.js';
import { format } from './format.js';
import type { Keyword } from './keyword.js';
import * as logic from './logic.js';
import { bound, multipleOf } from './numbers.js';
import * as objects from './objects.js';
import * as strings from './strings.js';
import type { TypeName } from './types.js';
import * as values from './values.js';

const SINCE_2019: readonly SchemaDraft[] = ['2019-09', '2020-12'];
const SINCE_06: readonly SchemaDraft[] = ['draft-06', 'draft-07', ...SINCE_2019];
const BEFORE_2020: readonly SchemaDraft[] = ['draft-04', 'draft-06', 'draft-07', '2019-09'];
// Draft 4 has `if` on purpose, as it has `const`, `contains` and `propertyNames`: see docs/schema-validation.md.
const ALL_BUT_06: readonly SchemaDraft[] = ['draft-04', 'draft-07', ...SINCE_2019];

const SCHEMA: readonly TypeName[] = ['object', 'boolean'];

function inVocabulary(vocabulary: string) {
  return (
    name: string,
    takes?: Keyword['takes'],
    compile?: Keyword['compile'],
    drafts?: Keyword['drafts'],
  ): Keyword => ({
    name,
    takes,
    compile,
    drafts,
    vocabulary,
  });
}

const core = inVocabulary('core');
const applicator = inVocabulary('applicator');
const validation = inVocabulary('validation');

/** These two keywords got a vocabulary of their own in 2020-12. */
function unevaluated(name: string, compile: Keyword['compile']): Keyword[] {
  const keyword = { ...applicator(name, SCHEMA, compile, ['2019-09']), readsEvaluated: true };
  return [keyword, { ...keyword, vocabulary: 'unevaluated', drafts: ['2020-12'] }];
}

function about(type: TypeName, keywords: readonly Keyword[]): Keyword[] {
  return keywords.map((keyword) => ({ ...keyword, about: [type] }));
}

function annotations(names: readonly string[], drafts?: readonly SchemaDraft[]): Keyword[] {
  return names.map((name) => ({ name, drafts }));
}

// The order of these two lists is the order of the issues. The user's keywords come between them.

/** The keywords that are checked first. */
export const GENERAL_KEYWORDS: readonly Keyword[] = [
  validation('type', ['string', 'array'], values.type),
  core('$dynamicRef', ['string'], logic.dynamicRef, SINCE_2019),
  core('$recursiveRef', ['string'], logic.recursiveRef, SINCE_2019),
  core('$ref', ['string'], logic.ref),
  applicator('not', SCHEMA, logic.not),
  applicator('anyOf', ['array'], logic.anyOf),
  applicator('oneOf', ['array'], logic.oneOf),
  applicator('allOf', ['array'], logic.allOf),
  applicator('if', SCHEMA, logic.conditional, ALL_BUT_06),
  applicator('then', SCHEMA, undefined, ALL_BUT_06),
  applicator('else', SCHEMA, undefined, ALL_BUT_06),
  validation('maximum', undefined, bound('maximum', 'exclusiveMaximum')),
  validation('minimum', undefined, bound('minimum', 'exclusiveMinimum')),
  validation('exclusiveMaximum', undefined, bound('exclusiveMaximum')),
  validation('exclusiveMinimum', undefined, bound('exclusiveMinimum')),
  validation('multipleOf', ['number'], multipleOf),
  validation('const', undefined, values.constant),
  validation('enum', ['array'], values.enumeration),
  validation('uniqueItems', undefined, arrays.uniqueItems),
  { name: 'nullable', takes: ['boolean'] },
  ...annotations(['$schema', '$defs', 'definitions', 'title', 'description', 'default']),
  ...annotations(['id'], ['draft-04']),
  ...annotations(['$comment'], ALL_BUT_06),
  ...annotations(['$id', '$vocabulary', 'deprecated', 'examples', 'contentSchema'], SINCE_06),
  ...annotations(
    ['readOnly', 'writeOnly', 'contentMediaType', 'contentEncoding'],
    ['draft-07', ...SINCE_2019],
  ),
  ...annotations(['$dynamicAnchor', '$recursiveAnchor'], SINCE_2019),
];

/** The keywords that are checked last, type by type. Each `unevaluated…` follows all that it depends on. */
export const TYPED_KEYWORDS: readonly Keyword[] = [
  ...about('string', [
    validation('maxLength', ['number'], strings.maxLength),
    validation('minLength', ['number'], strings.minLength),
    validation('pattern', ['string'], strings.pattern),
  ]),
  { name: 'format', takes: ['string'], compile: format, about: ['number', 'string'] },
  ...about('array', [
    validation('maxItems', ['number'], arrays.maxItems),
    validation('minItems', ['number'], arrays.minItems),
    applicator('additionalItems', SCHEMA, arrays.additionalItems, BEFORE_2020),
    applicator('items', [...SCHEMA, 'array'], arrays.items, BEFORE_2020),
    applicator('prefixItems', ['array'], arrays.prefixItems, ['2020-12']),
    applicator('items', SCHEMA, arrays.items, ['2020-12']),
    applicator('contains', SCHEMA, arrays.contains),
    validation('maxContains', ['number'], undefined, SINCE_2019),
    validation('minContains', ['number'], undefined, SINCE_2019),
    ...unevaluated('unevaluatedItems', arrays.unevaluatedItems),
  ]),
  ...about('object', [
    validation('maxProperties', ['number'], objects.maxProperties),
    validation('minProperties', ['number'], objects.minProperties),
    validation('required', ['array'], objects.required),
    applicator('propertyNames', SCHEMA, objects.propertyNames),
    applicator('additionalProperties', SCHEMA, objects.additionalProperties),
    applicator('dependencies', ['object'], objects.dependencies),
    applicator('properties', ['object'], objects.properties),
    applicator('patternProperties', ['object'], objects.patternProperties),
    validation('dependentRequired', ['object'], objects.dependencies, SINCE_2019),
    applicator('dependentSchemas', ['object'], objects.dependencies, SINCE_2019),
    ...unevaluated('unevaluatedProperties', objects.unevaluatedProperties),
  ]),
];
