import { isLineEnd, SLASH, STAR } from './characters.js';
import type { Window } from './window.js';

/** In bytes. A search that found no end goes on from this far before where it stopped. */
export const LONGEST_COMMENT_END = 3;

/** U+2028 or U+2029, which also end a comment. */
function isLineSeparator(bytes: Uint8Array, index: number): boolean {
  return bytes[index] === 0xe2 && bytes[index + 1] === 0x80 && (bytes[index + 2] | 1) === 0xa9;
}

/** The index after a comment whose text includes `from`, or -1 if it does not end in the window. */
export function endOfComment({ bytes, end }: Window, from: number, block: boolean): number {
  for (let index = from; index < end; index++) {
    const byte = bytes[index];
    if (block) {
      if (byte === STAR && index + 1 < end && bytes[index + 1] === SLASH) return index + 2;
    } else if (isLineEnd(byte)) {
      return index;
    } else if (index + 2 < end && isLineSeparator(bytes, index)) {
      return index;
    }
  }
  return -1;
}
