import { isObject } from '../../../converters/support/values.js';
import { quote } from '../../../converters/support/wording.js';
import { detectEncoding } from '../../text/decode.js';
import { textError } from '../../text/text-error.js';
import { NO_BYTES } from './bytes.js';

/** A `Request` or `Response` of any implementation of `fetch`. */
export type Message = Pick<Response, 'body' | 'bodyUsed' | 'headers'>;

export function isMessage(value: unknown): value is Message {
  return isObject(value) && 'bodyUsed' in value && 'headers' in value;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g;

export function charsetOf({ headers }: Message): string | undefined {
  for (const [, name, quoted, bare] of (headers.get('content-type') ?? '').matchAll(PARAMETER)) {
    if (name.toLowerCase() === 'charset') return (quoted ?? bare) || undefined;
  }
  return undefined;
}

/** An unknown charset is the sender's fault, unlike an unknown `encoding`. */
export function checkCharset(charset: string, source: string | undefined): string {
  try {
    detectEncoding(NO_BYTES, charset);
    return charset;
  } catch {
    const message = `the Content-Type names the unknown charset ${quote(charset)}; set encoding to overrule it`;
    throw textError('encoding', message, [], undefined, { activity: 'reading the input', source });
  }
}

/** The length that the headers promise, unless the body is compressed. */
export function declaredLength({ headers }: Message): number {
  return headers.has('content-encoding') ? 0 : Number(headers.get('content-length')) || 0;
}
