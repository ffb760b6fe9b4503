import { quote } from '../../../converters/support/wording.js';
import { JsonMappingError } from '../../errors/errors.js';
import { createIssue } from '../../errors/issue.js';
import { report } from '../../errors/report.js';
import { detectEncoding } from '../../text/decode.js';
import { decodeWhole } from '../../text/decoders.js';
import type { TextSettings } from '../../text/settings.js';
import { NO_BYTES } from './bytes.js';

function readsAsUtf8(bytes: Uint8Array, encoding: string): boolean {
  try {
    return decodeWhole(bytes, encoding) === decodeWhole(bytes, 'utf-8');
  } catch {
    return false;
  }
}

/**
 * Output is always UTF-8, whatever `encoding` says. This throws if a reader with the same `encoding` would take
 * `bytes`, which must end at a whole character, for another text.
 */
export function checkReadsBack(bytes: Uint8Array, settings: Pick<TextSettings, 'encoding' | 'source'>): void {
  const { encoding: label, source } = settings;
  if (label === undefined) return;
  const { encoding } = detectEncoding(NO_BYTES, label);
  if (encoding === 'utf-8' || readsAsUtf8(bytes, encoding)) return;
  const escapingHelps = !encoding.startsWith('utf-') && bytes.some((byte) => byte >= 0x80);
  const message =
    `the output is UTF-8, and would read back differently with encoding ${quote(label)}; ` +
    `set encoding: 'utf-8'${escapingHelps ? ", or escape: 'ascii' to write what both read alike" : ''}`;
  throw report(JsonMappingError, [createIssue('encoding', message)], {
    activity: 'writing the output',
    source,
  });
}
