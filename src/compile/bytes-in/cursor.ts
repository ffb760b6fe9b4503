import { Reading } from '../../codec/codec.js';
import type { TextSettings } from '../../text/settings.js';
import { CARRIAGE_RETURN, COMMA, LINE_FEED, SPACE, TAB } from '../characters.js';
import { giveUp } from '../hand-over.js';
import type { NodeBuffer } from '../node-buffer.js';

export type CursorSettings = TextSettings & Pick<Reading, 'context'>;

/**
 * A place in UTF-8 input. Past the end, `bytes` gives `undefined`, which equals no byte and so ends in
 * `giveUp`. `view` would throw instead, so each use of it checks `end`.
 */
export class Cursor extends Reading {
  readonly view: DataView;
  readonly end: number;
  position = 0;
  /** The key last read, if it had to be decoded. */
  key = '';
  /** `bytes` as a `Buffer`, made when a long string first needs it. */
  buffer: NodeBuffer | undefined = undefined;
  /** How many bytes were passed over in looking ahead for tags. */
  lookedAhead = 0;

  constructor(
    readonly bytes: Uint8Array,
    settings: CursorSettings,
  ) {
    super(settings.maxDepth, 1, false, settings.context);
    this.textSettings = settings;
    this.end = bytes.length;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

const FOUR_SPACES = 0x20202020;

/** Moves past white space, and gives the byte there, or 0 at the end. */
export function skipSpace(cursor: Cursor): number {
  const { bytes, view, end } = cursor;
  for (let at = cursor.position; at < end; at++) {
    const byte = bytes[at];
    if (byte === LINE_FEED) {
      while (at + 5 <= end && view.getInt32(at + 1, true) === FOUR_SPACES) at += 4;
    } else if (byte !== SPACE && byte !== TAB && byte !== CARRIAGE_RETURN) {
      cursor.position = at;
      return byte;
    }
  }
  cursor.position = end;
  return 0;
}

/** The first byte of the next token, which is left unread. */
export function peek(cursor: Cursor): number {
  const byte = cursor.bytes[cursor.position];
  return byte > SPACE ? byte : skipSpace(cursor);
}

/** Reads the next token if it is this one byte. */
export function take(cursor: Cursor, byte: number): boolean {
  if (peek(cursor) !== byte) return false;
  cursor.position++;
  return true;
}

/** Reads a comma, or else the closing bracket that must be there. */
export function hasMore(cursor: Cursor, closer: number): boolean {
  const byte = peek(cursor);
  cursor.position++;
  return byte === COMMA || (byte !== closer && giveUp());
}

/** Reads `true`, `false` or `null`, whose first letter was seen, by its last four letters. */
function readKeyword(cursor: Cursor, length: number, lastFour: number): void {
  const end = cursor.position + length;
  if (end > cursor.end || cursor.view.getInt32(end - 4, true) !== lastFour) giveUp();
  cursor.position = end;
}

export function readTrue(cursor: Cursor): true {
  readKeyword(cursor, 4, 0x65757274);
  return true;
}

export function readFalse(cursor: Cursor): false {
  readKeyword(cursor, 5, 0x65736c61);
  return false;
}

export function readNull(cursor: Cursor): null {
  readKeyword(cursor, 4, 0x6c6c756e);
  return null;
}
