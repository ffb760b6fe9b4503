// A cache puts a reply through `JSON.stringify`, and `ClassSerializerInterceptor` copies its objects. An exact number
// survives neither, and NestJS would send a reply that is one string as text. So on routes that have one of the two,
// such a value travels as a small object that holds its JSON, until the reply is sent.
import { isObject, isPlainObject, setOwn, type PlainObject } from '../../../../converters/support/values.js';
import { isNumberLiteral, JsonNumber } from '../../../data/json-number.js';

const KEY = 'jsonloom:json';

function mapMembers(data: unknown, change: (value: unknown) => unknown): unknown {
  if (Array.isArray(data)) return data.map(change);
  if (!isPlainObject(data)) return data;
  const copy: PlainObject = {};
  for (const key of Object.keys(data)) setOwn(copy, key, change(data[key]));
  return copy;
}

export function isStoredValue(value: unknown): value is { [KEY]: string } {
  return isPlainObject(value) && typeof value[KEY] === 'string' && Object.keys(value).length === 1;
}

function storeInside(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof JsonNumber) return { [KEY]: String(value) };
  // Data that happens to look like a stored value is stored as well, so that it comes back as it is.
  return isStoredValue(value) ? { [KEY]: JSON.stringify(value) } : mapMembers(value, storeInside);
}

/** A written reply in a form that survives. */
export function toStorable(written: unknown): unknown {
  return isObject(written) || typeof written === 'bigint'
    ? storeInside(written)
    : { [KEY]: JSON.stringify(written) };
}

/** The reverse of `toStorable`, wherever other interceptors have put its result. */
export function fromStorable(value: unknown): unknown {
  if (!isStoredValue(value)) return mapMembers(value, fromStorable);
  const json = value[KEY];
  try {
    return isNumberLiteral(json) ? new JsonNumber(json) : JSON.parse(json);
  } catch {
    return value;
  }
}
