import type { Rules } from '../../../converters/support/option-rules.js';
import {
  checkOptions,
  DEFAULT_TEXT_SETTINGS,
  override,
  TEXT_RULES,
  type TextReadOptions,
  type TextSettings,
} from '../../text/settings.js';

/** What every document tool takes. */
export type DocumentToolOptions = Pick<TextReadOptions, 'source' | 'maxDepth'>;

/** What the tools that read text or bytes take. */
export interface ToolReadOptions extends DocumentToolOptions, Pick<TextReadOptions, 'maxLength'> {
  /** Any `TextDecoder` label. Default: what the bytes show or declare, else UTF-8. */
  readonly encoding?: string;
}

const { source, maxDepth, maxLength, encoding } = TEXT_RULES;
export const DOCUMENT_RULES: Rules = { source, maxDepth };
export const INPUT_RULES: Rules = { ...DOCUMENT_RULES, maxLength, encoding };

/** Checks a call's options, and fills in the defaults of those that all tools share. */
export function toolSettings(options: unknown, rules: Rules = DOCUMENT_RULES): TextSettings {
  checkOptions(options, rules);
  return override(DEFAULT_TEXT_SETTINGS, options);
}
