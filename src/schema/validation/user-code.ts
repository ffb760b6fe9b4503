import { kindOf, messageOf } from '../../../converters/support/wording.js';
import { JsonModelError } from '../../errors/errors.js';
import { createIssue } from '../../errors/issue.js';
import { printable } from '../../errors/printable.js';
import { usageError } from '../../errors/report.js';
import { isStackOverflow } from '../../errors/stack-overflow.js';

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
    throw new JsonModelError(printable(message), [createIssue('model', message)], { cause });
  }
  if (returns.includes(typeof result)) return result;
  throw usageError(`${subject} must return a ${returns.join(' or a ')}, got ${kindOf(result)}`);
}
