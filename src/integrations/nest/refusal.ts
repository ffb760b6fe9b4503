import { createIssue, type JsonIssue } from '../../errors/issue.js';
import { nest } from '../../errors/nesting.js';
import { badRequest } from './peers.js';

/** The issues of a value, as issues of the body or query that has the value under `name`. */
export function issuesUnder(name: string | undefined, issues: readonly JsonIssue[]): readonly JsonIssue[] {
  return name === undefined ? issues : issues.map((issue) => nest(issue, [name]));
}

/** The issue of a value that is absent. One without a name is the body. */
export function missingIssue(name: string | undefined): JsonIssue {
  return name === undefined
    ? createIssue('missing', 'missing; send a body with Content-Type: application/json')
    : createIssue('missing', 'missing', [name]);
}

/** The body has the form of `ValidationPipe`'s, so that clients and filters written for that one work. */
export function refusalOf(issues: readonly JsonIssue[], cause?: unknown): Error {
  const message = issues.map(({ path, message }) => `${path}: ${message}`);
  return badRequest({ statusCode: 400, error: 'Bad Request', message, issues }, cause);
}
