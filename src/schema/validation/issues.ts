import type { ErrorObject } from 'ajv';
import { kindOf, quote, suggest } from '../../../converters/support/wording.js';
import { createIssue, type JsonIssue } from '../../errors/issue.js';
import type { PathSegment } from '../../errors/path.js';
import { parsePointer } from '../../data/pointer.js';
import type { Container } from '../../data/containers.js';
import { childAt, memberOf, segmentIn } from '../../tools/shared/plain.js';
import type { SchemaFailure, SchemaOptions } from './options.js';
import { exactOf } from './stand-in.js';
import { callUser } from './user-code.js';

type Wording = (error: ErrorObject) => string;

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}

function sized(words: string, unit: string): Wording {
  return ({ params: { limit } }) => `expected ${words} ${limit} ${unit}${limit === 1 ? '' : 's'}`;
}

const unknownMember: Wording = ({ params, parentSchema }) => {
  const name = String(params.additionalProperty ?? params.unevaluatedProperty);
  return `the schema allows no such member${suggest(name, Object.keys(parentSchema?.properties ?? {}))}`;
};

const dependent: Wording = ({ params }) =>
  `missing; it is required when ${quote(params.property)} is present`;

const WORDINGS: Readonly<Record<string, Wording>> = {
  type: ({ params, data }) =>
    `expected ${[params.type].flat().map(withArticle).join(' or ')}, got ${kindOf(data)}`,
  required: () => 'missing',
  dependencies: dependent,
  dependentRequired: dependent,
  additionalProperties: unknownMember,
  unevaluatedProperties: unknownMember,
  propertyNames: () => 'the schema allows no member of this name',
  minLength: sized('at least', 'character'),
  maxLength: sized('at most', 'character'),
  minItems: sized('at least', 'item'),
  maxItems: sized('at most', 'item'),
  items: sized('at most', 'item'),
  additionalItems: sized('at most', 'item'),
  unevaluatedItems: sized('at most', 'item'),
  minProperties: sized('at least', 'member'),
  maxProperties: sized('at most', 'member'),
  pattern: ({ schema }) => `expected a string that matches ${String(schema)}`,
  format: ({ schema }) => `expected the format ${quote(String(schema))}`,
  contains: ({ params: { minContains, maxContains } }) =>
    `expected ${maxContains === undefined ? `at least ${minContains}` : `${minContains} to ${maxContains}`} of the items to match "contains"`,
  not: () => 'expected a value that does not match "not"',
  anyOf: () => 'expected a match for one of "anyOf", got none',
  oneOf: ({ params }) =>
    `expected a match for exactly one of "oneOf", got ${params.passingSchemas ? 'several' : 'none'}`,
  false: () => 'the schema allows no value here',
};

/** The member that an error about an object is really about. */
function memberIn({ params }: ErrorObject): string | undefined {
  return (
    params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName
  );
}

function failureOf(error: ErrorObject, document: unknown): { issue: JsonIssue; value: unknown } {
  const segments: PathSegment[] = [];
  let value = document;
  for (const token of parsePointer(error.instancePath)) {
    segments.push(segmentIn(value, token));
    value = childAt(value as Container, token);
  }
  const member = memberIn(error);
  if (member !== undefined) segments.push(member);
  const code = error.keyword === 'false schema' ? 'false' : error.keyword;
  const message: string = error.params.verdict ?? WORDINGS[code]?.(error) ?? error.message;
  return { issue: createIssue(code, message, segments), value };
}

// `if` only repeats that its branch failed, and `propertyNames` reports each name itself.
function addsSomething(error: ErrorObject): boolean {
  return error.keyword !== 'if' && error.propertyName === undefined;
}

/** Ajv's errors about `document` as our issues. */
export function issuesOf(
  errors: readonly ErrorObject[],
  document: unknown,
  options: SchemaOptions,
): JsonIssue[] {
  const { messages = {}, maxIssues = 100 } = options;
  return errors
    .filter(addsSomething)
    .slice(0, maxIssues)
    .map((error) => {
      const { issue, value } = failureOf(error, document);
      const custom = memberOf(messages, issue.code) as (typeof messages)[string] | undefined;
      if (typeof custom !== 'function') return { ...issue, message: custom ?? issue.message };
      const argument = exactOf(error.schema, error.parentSchema, error.keyword);
      const failure: SchemaFailure = { ...issue, value, argument };
      const message = callUser(`the message for ${quote(issue.code)}`, ['string'], () => custom(failure));
      return { ...issue, message: message as string };
    });
}
