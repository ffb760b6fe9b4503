// Some forms are read only as a last resort, such as `1` for `true`: a `oneOf` prefers any option that needs none. That
// lets a type come to accept more without taking an input away from an option after it.
//
// The count is global because a form may be read behind a user's converter, which can hand ours any context, and by the
// other of the ESM and CJS builds. Reading is synchronous, so the difference over one option is that option's alone.

/** How many values have been read in such a form. */
export const lastResorts = ((globalThis as Record<symbol, { count: number }>)[
  Symbol.for('jsonloom.lastResorts')
] ??= { count: 0 });

/** Gives `value`, and counts it as read in a form that is a last resort. */
export function asLastResort<Value>(value: Value): Value {
  lastResorts.count++;
  return value;
}
