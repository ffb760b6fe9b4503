import { listChoices, kindOf, show } from '../../converters/support/wording.js';
import type { MappingSettings } from '../model/settings.js';
import type { ModelOf } from '../model/types.js';
import { isNumberLiteral } from '../data/json-number.js';
import { isNumeric, literalOf } from '../data/numeric.js';
import type { Codec } from './codec.js';
import { comparable } from './plain.js';
import type { Walk } from './walk.js';

const BOOLEAN_TEXTS = new Map<unknown, boolean>([
  ['true', true],
  ['false', false],
]);

export function coerceHint(target: string, source: string): string {
  return `; set coerce: true to read ${target}s from ${source}s`;
}

function textOfNumber(plain: unknown): string | undefined {
  return isNumeric(plain) && (typeof plain !== 'number' || Number.isFinite(plain))
    ? literalOf(plain)
    : undefined;
}

export function stringCodec({ coerce }: MappingSettings): Codec {
  return {
    read(plain, reading) {
      if (typeof plain === 'string') return plain;
      const text = textOfNumber(plain);
      if (text !== undefined && coerce) return text;
      return reading.mismatch(
        'a string',
        plain,
        isNumeric(plain) && !coerce ? coerceHint('string', 'number') : '',
      );
    },
    write: (value, writing) => (typeof value === 'string' ? value : writing.mismatch('a string', value)),
  };
}

export function booleanCodec({ coerce }: MappingSettings): Codec {
  return {
    read(plain, reading) {
      if (typeof plain === 'boolean') return plain;
      const value = BOOLEAN_TEXTS.get(plain);
      if (value !== undefined && coerce) return value;
      return reading.mismatch('a boolean', plain, value === undefined ? '' : coerceHint('boolean', 'string'));
    },
    write: (value, writing) => (typeof value === 'boolean' ? value : writing.mismatch('a boolean', value)),
  };
}

/** What `coerce` would make of a value, for any of the primitive types. */
function coerced(plain: unknown): unknown {
  if (typeof plain !== 'string') return textOfNumber(plain);
  return isNumberLiteral(plain) ? Number(plain) : BOOLEAN_TEXTS.get(plain);
}

export function failLiteral(
  values: readonly unknown[],
  given: unknown,
  walk: Walk,
  ...below: string[]
): unknown {
  const isShown = typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean';
  return walk.fail(
    'type',
    `expected ${listChoices(values)}, got ${isShown ? show(given) : kindOf(given)}`,
    ...below,
  );
}

/** The literal that a plain value reads as, or `undefined`. */
export function matchLiteral({ values }: ModelOf<'literal'>, plain: unknown, coerce: boolean): unknown {
  const find = (given: unknown): unknown => values.find((value) => value === given);
  const exact = find(comparable(plain));
  return exact === undefined && coerce ? find(coerced(plain)) : exact;
}

export function literalCodec(model: ModelOf<'literal'>, { coerce }: MappingSettings): Codec {
  const values: readonly unknown[] = model.values;
  return {
    read(plain, reading) {
      const value = matchLiteral(model, plain, coerce);
      return value === undefined ? failLiteral(values, comparable(plain), reading) : value;
    },
    write: (value, writing) => (values.includes(value) ? value : failLiteral(values, value, writing)),
  };
}

export function nullableCodec(inner: Codec): Codec {
  return {
    read: (plain, reading) => (plain === null ? null : inner.read(plain, reading)),
    write: (value, writing) => (value === null ? null : inner.write(value, writing)),
  };
}
