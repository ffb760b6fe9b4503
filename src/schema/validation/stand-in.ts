import { isObject, setOwn, type PlainObject } from '../../../converters/support/values.js';
import { decimalOf, isNumeric, type Numeric } from '../../data/numeric.js';
import { isContainer } from '../../data/containers.js';

// Ajv knows only doubles: to it a bigint has no type and a JsonNumber is an object. So it is given a copy
// in which a double stands in for each of them, good for telling the type and nothing more. Every keyword
// that depends on a number's value is ours, and finds the exact one through the container that holds it.

const originals = new WeakMap<object, object>();

function standInNumber(exact: Numeric): number {
  const { sign, exponent } = decimalOf(exact);
  const nearest = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(exact)));
  return exponent < 0 && Number.isInteger(nearest) ? sign / 2 : nearest;
}

/** A copy of checked data with doubles for its exact numbers. */
export function withStandIns(value: unknown): unknown {
  if (!isContainer(value))
    return isNumeric(value) && typeof value !== 'number' ? standInNumber(value) : value;
  const copy = Array.isArray(value) ? value.map(withStandIns) : {};
  if (!Array.isArray(value)) {
    for (const key of Object.keys(value)) setOwn(copy as PlainObject, key, withStandIns(value[key]));
  }
  originals.set(copy, value);
  return copy;
}

/** The exact form of a value that Ajv holds, given where it found it. */
export function exactOf(value: unknown, parent: unknown, key: string | number): unknown {
  if (isObject(value)) return originals.get(value) ?? value;
  const original = typeof value === 'number' ? originals.get(parent as object) : undefined;
  return original ? (original as PlainObject)[key] : value;
}
