import { detectEncoding } from '../../text/decode.js';
import { checkLength, toBytes, type JsonInput } from '../../text/input.js';
import { isWellFormed } from '../characters.js';
import { encodeUtf8 } from '../node-buffer.js';
import { Cursor, type CursorSettings } from './cursor.js';

const BYTE_ORDER_MARK = 0xfeff;

function cursorOverText(text: string, settings: CursorSettings): Cursor | undefined {
  checkLength(text, settings);
  const bytes = encodeUtf8(text);
  if (bytes.length !== text.length && !isWellFormed(text)) return undefined;
  const cursor = new Cursor(bytes, settings);
  if (text.charCodeAt(0) === BYTE_ORDER_MARK) cursor.position = 3;
  return cursor;
}

/** A cursor at the start of the input's UTF-8; `undefined` for input that is better parsed as text. */
export function cursorOver(input: JsonInput, settings: CursorSettings): Cursor | undefined {
  if (typeof input === 'string') return cursorOverText(input, settings);
  const bytes = toBytes(input)!;
  checkLength(bytes, settings);
  const { encoding, bomLength } = detectEncoding(bytes, settings.encoding);
  if (encoding !== 'utf-8' || bytes.length === 0) return undefined;
  const cursor = new Cursor(bytes, settings);
  cursor.position = bomLength;
  return cursor;
}
