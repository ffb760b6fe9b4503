// A migration may change what it is given, so it gets a copy. Versioned objects nest, and if each copied all that is
// below it, a chain would take its depth times its size. So what lies deep is copied only once it is looked at.
import { setOwn, type PlainObject } from '../../../converters/support/values.js';
import { copyOf } from '../../model/defaults.js';
import { hasTooManyDigits, isLargeInteger, JsonNumber } from '../../data/json-number.js';
import { isContainer } from '../../data/containers.js';

const LEVELS_COPIED_AT_ONCE = 8;

/** For a copy with deferred properties, the originals of those that nothing has looked at yet. */
const untouched = new WeakMap<object, Map<string, object>>();

function ordinaryNumber(plain: JsonNumber, keepsLiterals: boolean): unknown {
  if (isLargeInteger(plain)) return hasTooManyDigits(plain.literal) ? plain : BigInt(plain.literal);
  const double = plain.valueOf();
  return keepsLiterals || !Number.isFinite(double) ? plain : double;
}

function defer(copy: object, key: string, original: object, keepsLiterals: boolean): void {
  const originals = untouched.get(copy) ?? new Map<string, object>();
  untouched.set(copy, originals.set(key, original));
  let value: unknown;
  Object.defineProperty(copy, key, {
    enumerable: true,
    configurable: true,
    get: () => (originals.delete(key) ? (value = copyForMigration(original, keepsLiterals)) : value),
    set(given) {
      originals.delete(key);
      value = given;
    },
  });
}

/** A copy with ordinary numbers, unless `keepsLiterals` says that a `decimal` or a node needs their digits. */
export function copyForMigration(
  plain: unknown,
  keepsLiterals: boolean,
  levels = LEVELS_COPIED_AT_ONCE,
): unknown {
  if (plain instanceof JsonNumber) return ordinaryNumber(plain, keepsLiterals);
  if (!isContainer(plain)) return copyOf(plain);
  const copy = (Array.isArray(plain) ? new Array(plain.length) : {}) as PlainObject;
  const originals = untouched.get(plain);
  for (const key of Object.keys(plain)) {
    // A property that was deleted and added again is no longer the deferred one.
    const original = originals && Object.getOwnPropertyDescriptor(plain, key)!.get && originals.get(key);
    const inner = original ?? (plain as PlainObject)[key];
    if (levels === 0 && isContainer(inner)) defer(copy, key, inner, keepsLiterals);
    else if (inner !== undefined) setOwn(copy, key, copyForMigration(inner, keepsLiterals, levels - 1));
  }
  return copy;
}
