import { bytes, type BufferClass } from './bytes.js';
import type { JsonConverter } from './converter.js';
import { date } from './date/index.js';
import { url } from './url.js';
import { builtInTag } from './support/values.js';

/**
 * The converter of `Date`, `Uint8Array`, `Buffer` or `URL`, from any realm. A subclass gets none, since it would
 * be read as its parent.
 */
export function builtInConverter(type: unknown): JsonConverter | undefined {
  if (typeof type !== 'function' || !type.prototype) return undefined;
  const owns = (name: string): boolean => Object.hasOwn(type, name);
  if (type.name === 'Date' && owns('UTC')) return date();
  if (type.name === 'Uint8Array' && owns('BYTES_PER_ELEMENT')) return bytes();
  if (owns('isBuffer') && 'BYTES_PER_ELEMENT' in type) return bytes(type as unknown as BufferClass);
  const isUrl = builtInTag(type.prototype) === 'URL' && Object.hasOwn(type.prototype as object, 'href');
  return isUrl ? url() : undefined;
}
