import { isBadInput, type JsonError } from '../errors/errors.js';

/** What `tryDeserialize` gives. */
export type JsonResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: JsonError };

/** Runs a call that reads. Bad input becomes a result, and a `JsonModelError` is a bug, so it still throws. */
export function resultOf<T>(read: () => T): JsonResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (isBadInput(error)) return { ok: false, error };
    throw error;
  }
}
