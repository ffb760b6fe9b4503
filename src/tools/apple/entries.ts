import type { Wording } from '../../../converters/support/public-wording.js';
import { duplicateKeyMessage } from '../../text/diagnosis.js';
import type { TextSettings } from '../../text/settings.js';

/** The message for a key that a table already has, where `duplicateKeys` forbids that. */
export function duplicateIssue(
  table: object,
  key: string,
  { duplicateKeys }: TextSettings,
): Wording | undefined {
  if (duplicateKeys === 'last' || !Object.hasOwn(table, key)) return undefined;
  return duplicateKeyMessage(key);
}
