import { detectEncoding, gzipMessage, invalidBytesMessage, isGzip } from '../../text/decode.js';
import { createDecoder, type Decoder } from '../../text/decoders.js';
import { joinBytes, NO_BYTES } from './bytes.js';

const LONGEST_MARK = 4;
const STREAMING = { stream: true };

/** Two ASCII characters rule out every mark, so a feed's short first line need not wait for the second. */
function showsEncoding(head: Uint8Array): boolean {
  return head.length >= LONGEST_MARK || (head.length >= 2 && head[0] > 0 && head[0] < 0x80 && head[1] > 0);
}

/** Turns chunks in any encoding into UTF-8 without a byte-order mark. UTF-8 passes through unchecked. */
export class Transcoder {
  /** Why the bytes after those that were returned cannot be read. */
  issue: string | undefined;
  /** How many bytes were dropped from the start. */
  bomLength = 0;
  #head: Uint8Array | undefined = NO_BYTES;
  #encoding = 'utf-8';
  /** A decoder that fails loses its state, so a second one stays a chunk behind, to find the place. */
  #decoders: readonly [ahead: Decoder, behind: Decoder] | undefined;
  #offset = 0;
  #endOfLastCharacter = 0;

  /** `undefined` is the end of the input. */
  convert(chunk: Uint8Array | undefined, label: string | undefined): Uint8Array {
    let bytes = chunk ?? NO_BYTES;
    if (this.#head) {
      bytes = joinBytes([this.#head, bytes]);
      this.#head = chunk && !showsEncoding(bytes) ? bytes : undefined;
      if (this.#head) return NO_BYTES;
      bytes = this.#begin(bytes, label);
    }
    if (!this.#decoders) return bytes;
    return new TextEncoder().encode(this.#decode(bytes, chunk === undefined, ...this.#decoders));
  }

  #begin(head: Uint8Array, label: string | undefined): Uint8Array {
    const { encoding, bomLength } = detectEncoding(head, label);
    if (isGzip(head)) {
      this.issue = gzipMessage(encoding, 1);
      return NO_BYTES;
    }
    this.#encoding = encoding;
    this.#offset = this.#endOfLastCharacter = this.bomLength = bomLength;
    if (encoding !== 'utf-8') this.#decoders = [createDecoder(encoding), createDecoder(encoding)];
    return head.subarray(bomLength);
  }

  #decode(bytes: Uint8Array, isLast: boolean, ahead: Decoder, behind: Decoder): string {
    let exactFrom = Math.max(0, bytes.length - LONGEST_MARK);
    try {
      ahead.decode(bytes, STREAMING);
    } catch {
      exactFrom = 0;
    }
    let text = behind.decode(bytes.subarray(0, exactFrom), STREAMING);
    let index = exactFrom;
    try {
      // Byte by byte, through all of a bad chunk and the end of a good one, to know where characters end.
      for (; index < bytes.length; index++) {
        const character = behind.decode(bytes.subarray(index, index + 1), STREAMING);
        if (character) this.#endOfLastCharacter = this.#offset + index + 1;
        text += character;
      }
      if (isLast) text += behind.decode();
    } catch {
      this.issue = invalidBytesMessage(this.#encoding, this.#endOfLastCharacter, index === bytes.length);
    }
    this.#offset += bytes.length;
    return text;
  }
}
