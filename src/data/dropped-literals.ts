// Plain data that is handed to the program has doubles for literals such as `1.50`. They are noted here, so that
// whatever takes the data back can still spell those numbers as they came.
import type { JsonNumber } from './json-number.js';

const dropped = /* @__PURE__ */ new WeakMap<object, Map<string, JsonNumber>>();

export function noteDroppedLiteral(holder: object, key: string | number, literal: JsonNumber): void {
  dropped.set(holder, (dropped.get(holder) ?? new Map()).set(`${key}`, literal));
}

/** The literal that `value`, which stands under `key`, is the double of. Otherwise it gives `value`. */
export function withDroppedLiteral(holder: object, key: string | number, value: unknown): unknown {
  const literal = typeof value === 'number' ? dropped.get(holder)?.get(`${key}`) : undefined;
  return literal && Object.is(value, literal.valueOf()) ? literal : value;
}

/** For an object that takes the place of another, as a migration's result does. */
export function passOnLiterals(from: object, to: object): void {
  const literals = dropped.get(from);
  if (literals) dropped.set(to, literals);
}
