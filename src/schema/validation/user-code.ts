import type { Format } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { kindOf, messageOf, quote } from '../../../converters/support/wording.js';
import { JsonModelError } from '../../errors/errors.js';
import { createIssue } from '../../errors/issue.js';
import { usageError } from '../../errors/report.js';
import { isStackOverflow } from '../../errors/stack-overflow.js';
import type { Keyword } from './keywords.js';
import type { SchemaKeyword, SchemaOptions } from './options.js';

/**
 * Calls a function of the user's. What it throws ends the validation: as an issue it would count as a
 * mismatch, and under `not` or `anyOf` bad data would pass.
 */
export function callUser(subject: string, returns: readonly string[], call: () => unknown): unknown {
  let result: unknown;
  try {
    result = call();
  } catch (cause) {
    if (isStackOverflow(cause)) throw cause;
    const message = `${subject} threw: ${messageOf(cause)}`;
    throw new JsonModelError(message, [createIssue('model', message)], { cause });
  }
  if (returns.includes(typeof result)) return result;
  throw usageError(`${subject} must return a ${returns.join(' or a ')}, got ${kindOf(result)}`);
}

export function customKeyword(name: string, check: SchemaKeyword): Keyword {
  const subject = `the keyword ${quote(name)}`;
  return (argument) => (value) =>
    (callUser(subject, ['boolean', 'string'], () => check(value, argument)) as boolean | string) ||
    `does not satisfy ${subject}`;
}

/** The formats to assert, as Ajv takes them. */
export function formatsOf({ formats }: SchemaOptions): Record<string, Format> {
  if (!formats) return {};
  const custom = Object.entries(formats).map(([name, format]): [string, Format] => [
    name,
    // `search`, because `test` would carry a global pattern's position from one string to the next.
    typeof format === 'function'
      ? (text: string) => callUser(`the format ${quote(name)}`, ['boolean'], () => format(text)) as boolean
      : (text: string) => text.search(format) >= 0,
  ]);
  return { ...fullFormats, ...Object.fromEntries(custom) };
}
