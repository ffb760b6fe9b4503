import type { PlainObject } from '../../../converters/support/values.js';
import { listChoices } from '../../../converters/support/wording.js';
import { compareNumbers, decimalOf, isNumeric, type Numeric } from '../../data/numeric.js';
import { plainEqual } from '../../data/equality.js';
import { isContainer } from '../../data/containers.js';
import { fingerprinter } from '../../tools/shared/fingerprint.js';

/** Gives `true`, or the message of the issue. */
export type Check = (value: unknown) => true | string;

/** Makes a keyword's check from its exact value in the schema. */
export type Keyword = (argument: unknown, schema: PlainObject) => Check;

const BOUNDS = {
  maximum: { words: 'at most', holds: (order: number) => order <= 0 },
  minimum: { words: 'at least', holds: (order: number) => order >= 0 },
  exclusiveMaximum: { words: 'less than', holds: (order: number) => order < 0 },
  exclusiveMinimum: { words: 'more than', holds: (order: number) => order > 0 },
};

type Bound = keyof typeof BOUNDS;

// In draft 4, `exclusiveMaximum: true` is a flag on `maximum`.
function bound(name: Bound, flag?: Bound): Keyword {
  return (limit, schema) => {
    if (!isNumeric(limit)) return () => true;
    const { words, holds } = BOUNDS[flag && schema[flag] === true ? flag : name];
    const message = `expected ${words} ${limit}`;
    return (value) => !isNumeric(value) || holds(compareNumbers(value, limit)) || message;
  };
}

/** In decimal, so that 0.07 is a multiple of 0.01, which in binary it is not. */
function isMultiple(value: Numeric, divisor: Numeric): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return Number(value) % Number(divisor) === 0;
  const [dividend, unit] = [decimalOf(value), decimalOf(divisor)];
  if (dividend.sign === 0) return true;
  const shift = dividend.exponent - unit.exponent;
  if (shift < 0 || unit.sign === 0) return false;
  // Tens only add factors of 2 and 5, and a divisor has fewer than four of those for each of its digits.
  const usefulShift = BigInt(Math.min(Number(shift), 4 * unit.digits.length));
  return (BigInt(dividend.digits) * 10n ** usefulShift) % BigInt(unit.digits) === 0n;
}

const multipleOf: Keyword = (divisor) => {
  const message = `expected a multiple of ${divisor}`;
  return (value) => !isNumeric(value) || isMultiple(value, divisor as Numeric) || message;
};

function among(choices: readonly unknown[]): Check {
  const isListable = choices.length > 0 && !choices.some(isContainer);
  const message = `expected ${isListable ? listChoices(choices) : 'a value that the schema lists'}`;
  const texts = new Set(choices.filter((choice) => typeof choice === 'string'));
  const others = choices.filter((choice) => typeof choice !== 'string');
  return (value) =>
    (typeof value === 'string' ? texts.has(value) : others.some((other) => plainEqual(value, other))) ||
    message;
}

const uniqueItems: Keyword = (isRequired) => (items) => {
  if (!isRequired || !Array.isArray(items)) return true;
  // Seeded at random, so that data cannot be prepared to collide.
  const fingerprint = fingerprinter(Math.random() * 2 ** 32);
  const seen = new Map<number, number[]>();
  for (const [index, item] of items.entries()) {
    const hash = fingerprint(item);
    const alike = seen.get(hash) ?? [];
    const twin = alike.find((earlier) => plainEqual(items[earlier], item));
    if (twin !== undefined) return `expected unique items, but items ${twin} and ${index} are equal`;
    seen.set(hash, [...alike, index]);
  }
  return true;
};

/** The format `int64`, whose range a double cannot tell. */
export const int64: Keyword = () => (value) =>
  !isNumeric(value) ||
  (isMultiple(value, 1) &&
    compareNumbers(value, -(2n ** 63n)) >= 0 &&
    compareNumbers(value, 2n ** 63n) < 0) ||
  'expected the format "int64"';

/** The keywords that compare values. Ajv's own round exact numbers, and trip over keys such as `valueOf`. */
export const EXACT_KEYWORDS: Readonly<Record<string, Keyword>> = {
  maximum: bound('maximum', 'exclusiveMaximum'),
  minimum: bound('minimum', 'exclusiveMinimum'),
  exclusiveMaximum: bound('exclusiveMaximum'),
  exclusiveMinimum: bound('exclusiveMinimum'),
  multipleOf,
  const: (expected) => among([expected]),
  enum: (choices) => among(choices as unknown[]),
  uniqueItems,
};
