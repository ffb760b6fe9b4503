import type { Wording } from '../../converters/support/public-wording.js';
import { JsonLimitError, JsonSyntaxError, type JsonError } from '../errors/errors.js';
import { createIssue, type Position } from '../errors/issue.js';
import type { PathSegment } from '../errors/path.js';
import { report, type ErrorContext } from '../errors/report.js';

export type TextIssueCode =
  'syntax' | 'encoding' | 'duplicate-key' | 'max-depth' | 'max-length' | 'max-digits';

/** The error for malformed text or bytes. Reading cannot go on after one, so it has a single issue. */
export function textError(
  code: TextIssueCode,
  message: Wording,
  segments: readonly PathSegment[],
  position: Position | undefined,
  errorContext: ErrorContext,
): JsonError {
  const errorClass = code.startsWith('max-') ? JsonLimitError : JsonSyntaxError;
  return report(errorClass, [createIssue(code, message, segments, position)], errorContext);
}
