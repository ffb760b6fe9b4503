import { formatPath, formatPointer, type PathSegment } from './path.js';

/** One issue, and where it is. */
export interface JsonIssue {
  /** The kind of issue, such as `'type'` or `'missing'`. Codes are stable; messages may improve. */
  readonly code: string;
  /** What was expected, what came, and the option that would allow it. */
  readonly message: string;
  /** The place as JSONPath, such as `$.lines[2].quantity`. */
  readonly path: string;
  /** The place as JSON Pointer, such as `/lines/2/quantity`. */
  readonly pointer: string;
  /** Counts from 1. Present whenever the input was text or bytes. */
  readonly line?: number;
  /** Counts from 1, in UTF-16 code units as editors do. Present whenever `line` is. */
  readonly column?: number;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

export function createIssue(
  code: string,
  message: string,
  segments: readonly PathSegment[] = [],
  position?: Position,
): JsonIssue {
  const issue = { code, message, path: formatPath(segments), pointer: formatPointer(segments) };
  return position ? { ...issue, line: position.line, column: position.column } : issue;
}
