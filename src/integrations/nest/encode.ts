// Outer interceptors and filters may add anything that `JSON.stringify` takes, so these follow its rules.
import type { PlainObject } from '../../../converters/support/values.js';
import { formatPlain } from '../../text/format.js';
import { JsonNumber } from '../../data/json-number.js';
import { parseText } from '../../text/parser.js';
import type { TextSettings } from '../../text/settings.js';

function stringifyMarking(body: unknown, mark: string): string {
  return JSON.stringify(body, function (this: PlainObject, key, value: unknown) {
    const held = this[key];
    // `value` has been through `toJSON`, which applications often add to `BigInt.prototype`.
    if (held instanceof JsonNumber || typeof held === 'bigint') return mark + String(held);
    return typeof value === 'bigint' ? mark + String(value) : value;
  });
}

/** For where only `JSON.stringify` will do: exact numbers go as strings, which their types also read. */
export function withExactAsStrings(plain: unknown): unknown {
  return JSON.parse(stringifyMarking(plain, ''));
}

/** With exact numbers digit for digit, and the serializer's `indent` and `escape`. */
export function encodeBody(body: unknown, settings: TextSettings): string {
  // No string in the data can know the mark.
  const mark = crypto.randomUUID();
  const text = stringifyMarking(body ?? null, mark).replace(new RegExp(`"${mark}([^"]*)"`, 'g'), '$1');
  return hasLayout(settings) ? formatPlain(parseText(text, 'literal', settings), settings, true) : text;
}

export function hasLayout({ indent, escape }: TextSettings): boolean {
  return !!indent || escape !== 'minimal';
}
