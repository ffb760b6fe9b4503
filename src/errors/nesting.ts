import { amend, type JsonIssue, type Position } from './issue.js';
import { formatPath, formatPointer, type PathSegment } from './path.js';

/** A position in a part of a text, as a position in the whole, where the part starts at `origin`. */
export function shift({ line, column }: Position, origin: Position): Position {
  return { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column };
}

/** An issue of a value on its own, as an issue of the input in which that value is at `path` and `origin`. */
export function nest(issue: JsonIssue, path: readonly PathSegment[], origin?: Position): JsonIssue {
  return amend(issue, {
    path: formatPath(path) + issue.path.slice(1),
    pointer: formatPointer(path) + issue.pointer,
    ...(origin && shift({ line: issue.line ?? 1, column: issue.column ?? 1 }, origin)),
  });
}
