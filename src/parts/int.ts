import { max, min } from '../../converters/constraints/bounds.js';
import { constrainedType, type ConstraintOptions } from '../../converters/constraints/constraint.js';
import { publicly } from '../../converters/support/public-wording.js';
import { invalidType } from '../../converters/types/form.js';
import type { TypeDescriptor } from '../../converters/types/json-type.js';
import type { Codec, Codecs } from '../codec/codec.js';
import { readNumeric } from '../codec/numbers.js';
import { INVALID, type Walk } from '../codec/walk.js';
import type { ModelOf } from '../model/types.js';

/** The bounds of `int()`, both inclusive. */
export interface IntOptions {
  /** Inclusive. Default: `Number.MIN_SAFE_INTEGER`. */
  readonly min?: number;
  /** Inclusive. Default: `Number.MAX_SAFE_INTEGER`. */
  readonly max?: number;
}

const CONSTRAINTS: ConstraintOptions = { min, max };

function checkInteger(value: number, walk: Walk): unknown {
  if (!Number.isInteger(value)) return walk.fail('type', publicly(`expected an integer, got ${value}`));
  return Number.isSafeInteger(value)
    ? value
    : walk.fail('range', publicly('expected a safe integer, got one beyond 2^53', '; declare it BigInt'));
}

function intCodec(_: ModelOf<'int'>, { settings }: Codecs): Codec {
  return {
    read(plain, reading) {
      const value = readNumeric('an integer', plain, reading, settings);
      return value === INVALID ? value : checkInteger(value, reading);
    },
    write: (value, writing) =>
      typeof value === 'number' ? checkInteger(value, writing) : writing.mismatch('an integer', value),
  };
}

/** A safe integer. */
export function int(options: IntOptions = {}): TypeDescriptor<number> {
  if ((options?.min ?? -Infinity) > (options?.max ?? Infinity))
    return invalidType('int() has a min above its max');
  return constrainedType('int', { kind: 'int', createCodec: intCodec }, CONSTRAINTS, options);
}
