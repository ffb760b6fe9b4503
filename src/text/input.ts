// What counts as a document, and how long one may be.
import { builtInTag, isBytes } from '../../converters/support/values.js';
import { lengthMessage } from '../data/limits.js';
import type { JsonError } from '../errors/errors.js';
import type { TextSettings } from './settings.js';
import { textError } from './text-error.js';

/** A document as text or bytes. A Node `Buffer` is a `Uint8Array`. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

/** The bytes of a `Uint8Array` or `ArrayBuffer` from any realm, without a copy. */
export function toBytes(input: unknown): Uint8Array | undefined {
  if (typeof input !== 'object') return undefined;
  if (isBytes(input)) return input;
  if (!builtInTag(input).endsWith('ArrayBuffer')) return undefined;
  // A buffer that was transferred away has no length, and cannot be viewed.
  return (input as ArrayBuffer).byteLength ? new Uint8Array(input as ArrayBuffer) : new Uint8Array();
}

function isLongerInUtf8(text: string, limit: number): boolean {
  if (text.length * 3 <= limit) return false;
  let length = text.length;
  for (let index = 0; index < text.length && length <= limit; index++) {
    const code = text.charCodeAt(index);
    // Each half of a surrogate pair takes two bytes.
    if (code >= 0x80) length += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return length > limit;
}

export function lengthError(settings: TextSettings): JsonError {
  const errorContext = { activity: 'reading the input', source: settings.source };
  return textError('max-length', lengthMessage(settings.maxLength), [], { line: 1, column: 1 }, errorContext);
}

/** Throws a `JsonLimitError` past `maxLength`. A string is measured in UTF-8 bytes. */
export function checkLength(input: string | Uint8Array, settings: TextSettings): void {
  const { maxLength } = settings;
  const isTooLong = typeof input === 'string' ? isLongerInUtf8(input, maxLength) : input.length > maxLength;
  if (isTooLong) throw lengthError(settings);
}
