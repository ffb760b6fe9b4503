import { isPlainObject } from '../../../../converters/support/values.js';
import { kindOf } from '../../../../converters/support/wording.js';
import { decimalOf, isNumeric } from '../../../data/numeric.js';

export function isInteger(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value);
  if (!isNumeric(value)) return false;
  const { sign, exponent } = decimalOf(value);
  return sign === 0 || exponent >= 0;
}

/** The types of JSON Schema, each with its test. */
export const TYPES = {
  null: (value: unknown) => value === null,
  boolean: (value: unknown) => typeof value === 'boolean',
  string: (value: unknown) => typeof value === 'string',
  number: isNumeric,
  integer: isInteger,
  array: Array.isArray,
  object: isPlainObject,
} satisfies Record<string, (value: unknown) => boolean>;

export type TypeName = keyof typeof TYPES;

function withArticle(type: TypeName): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}

export function typeMessage(expected: readonly TypeName[], value: unknown): string {
  return `expected ${expected.map(withArticle).join(' or ')}, got ${kindOf(isNumeric(value) ? 0 : value)}`;
}
