// Extension data shows the program doubles. Their literals are kept beside it, so that a number that has not been changed
// is written as it came.
import { isObject, setOwn, type PlainObject } from '../../converters/support/values.js';
import type { Writing } from '../codec/codec.js';
import { isContainer } from '../data/containers.js';
import { hasTooManyDigits, JsonNumber } from '../data/json-number.js';
import { plainOf } from '../data/plain-of.js';

/** By key, the literals in a container that a double would print differently, and those of the containers in it. */
export type Literals = Map<string, JsonNumber | Literals>;

/**
 * They are kept under each container, for data that the program moves, and under the instance that owns the data, for
 * data that it copies.
 */
export const keptLiterals = /* @__PURE__ */ new WeakMap<object, Literals>();

/** The literals that stood in a container before it was copied, with doubles, for a migration. */
export const droppedLiterals = /* @__PURE__ */ new WeakMap<object, Map<string, JsonNumber>>();

/** For a migration's result, which may be a new object. */
export function passOnLiterals(from: object, to: object): void {
  const literals = droppedLiterals.get(from);
  if (literals) droppedLiterals.set(to, literals);
}

/** Keeps the literals of `plain`, which has been read as `data`. Gives them, if there are any. */
export function keepLiterals(data: object, plain: object): Literals | undefined {
  const dropped = droppedLiterals.get(plain);
  let literals: Literals | undefined;
  for (const key of Array.isArray(data) ? data.keys() : Object.keys(data)) {
    const value = (data as PlainObject)[key];
    if (typeof value !== 'number' && !isObject(value)) continue;
    const given = plainOf((plain as PlainObject)[key]);
    const literal = given instanceof JsonNumber ? given : dropped?.get(`${key}`);
    const kept = isObject(value) ? keepLiterals(value, given as object) : literal;
    if (kept) (literals ??= new Map()).set(`${key}`, kept);
  }
  if (literals) keptLiterals.set(data, literals);
  return literals;
}

/** Adds the literals of `extras` to those of its owner's `record`. A key that was read again loses its earlier one. */
export function adoptLiterals(owner: object, extras: PlainObject, record: object = owner): void {
  const added = keptLiterals.get(extras);
  const held = keptLiterals.get(record) ?? keptLiterals.get(owner);
  if (!added && !held) return;
  const untouched = [...(held ?? [])].filter(([key]) => !Object.hasOwn(extras, key));
  keptLiterals.set(owner, new Map([...untouched, ...(added ?? [])]));
}

/** Gives `plain`, which `value` was written as, with the literal of each number that is still what was read. */
export function withLiterals(
  plain: unknown,
  value: unknown,
  kept: JsonNumber | Literals | undefined,
  writing: Writing,
): unknown {
  if (kept instanceof JsonNumber && Object.is(value, kept.valueOf())) {
    // A caller of `toPlain` gets a number, unless that would have another value.
    if (!writing.isForText && (hasTooManyDigits(kept.literal) || typeof kept.toJSON() === 'number'))
      return plain;
    writing.hasExactNumbers = true;
    return kept;
  }
  if (!isContainer(value) || !isContainer(plain)) return plain;
  const literals = keptLiterals.get(value) ?? (kept instanceof Map ? kept : undefined);
  for (const key of Array.isArray(plain) ? plain.keys() : Object.keys(plain)) {
    const inner = (plain as PlainObject)[key];
    const literal = literals?.get(`${key}`);
    if (!literal && !isObject(inner)) continue;
    const restored = withLiterals(inner, (value as PlainObject)[key], literal, writing);
    if (restored !== inner) setOwn(plain as PlainObject, `${key}`, restored);
  }
  return plain;
}
