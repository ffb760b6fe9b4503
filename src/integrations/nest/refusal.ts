import { publicly } from '../../../converters/support/public-wording.js';
import { createIssue, type JsonIssue } from '../../errors/issue.js';
import { nest } from '../../errors/nesting.js';
import { boundedReply, lineOf } from '../../errors/reply.js';
import { badRequest } from './peers.js';

/** The issues of a value, as issues of the body or query that has the value under `name`. */
export function issuesUnder(name: string | undefined, issues: readonly JsonIssue[]): readonly JsonIssue[] {
  return name === undefined ? issues : issues.map((issue) => nest(issue, [name]));
}

/** The issue of a value that is absent. One without a name is the body. */
export function missingIssue(name: string | undefined): JsonIssue {
  return name === undefined
    ? createIssue('missing', publicly('missing; send a body with Content-Type: application/json'))
    : createIssue('missing', publicly('missing'), [name]);
}

/**
 * What a client is told of the issues. It has the form of `ValidationPipe`'s body, so that clients and filters written
 * for that one work.
 */
export function refusalBodyOf(issues: readonly JsonIssue[]): { readonly issues: readonly JsonIssue[] } {
  return boundedReply(issues, (shown) => ({
    statusCode: 400,
    error: 'Bad Request',
    message: shown.map(lineOf),
    issues: shown,
  }));
}

export function refusalOf(issues: readonly JsonIssue[], cause?: unknown): Error {
  return badRequest(refusalBodyOf(issues), cause);
}
