// Strings are always copied out of the input. A slice of one decoded text would keep all of that text alive.
import { decodeWhole } from '../../text/decoders.js';
import { ifAllowed } from '../host.js';
import { asNodeBuffer } from '../node-buffer.js';
import { Unit } from '../unit.js';
import type { Cursor } from './cursor.js';

/** Up to this length, one call of `String.fromCharCode` beats the fixed cost of a native decoder. */
const LONGEST_SHORT = 40;

type ShortText = (bytes: Uint8Array, start: number, length: number) => string;

let shortText: ShortText | undefined;

function generateShortText(): ShortText {
  const codes: string[] = [];
  let cases = '';
  for (let length = 0; length <= LONGEST_SHORT; length++) {
    cases += `case ${length}: return String.fromCharCode(${codes.join(', ')});\n`;
    codes.push(`bytes[start + ${length}]`);
  }
  return new Unit().finish('bytes, start, length', `switch (length) { ${cases} }`);
}

/** The text of bytes that are known to be ASCII. */
export function asciiText(cursor: Cursor, start: number, end: number): string {
  if (end - start <= LONGEST_SHORT && (shortText ??= ifAllowed(generateShortText)))
    return shortText(cursor.bytes, start, end - start);
  const buffer = (cursor.buffer ??= asNodeBuffer(cursor.bytes));
  return buffer
    ? buffer.toString('latin1', start, end)
    : decodeWhole(cursor.bytes.subarray(start, end), 'utf-8');
}
