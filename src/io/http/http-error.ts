import { JsonError, nameError } from '../../errors/errors.js';
import { createIssue } from '../../errors/issue.js';

/** A reply with a failed status, or one that is not JSON. In the second case `cause` is the syntax error. */
export class JsonHttpError extends JsonError {
  /** The reply's status code. */
  readonly status: number;
  /** The reply's headers, for `Retry-After` and its like. Not enumerable, to keep cookies out of logs. */
  declare readonly headers: Headers;
  /** The start of the body as text, from at most 4,096 bytes. */
  readonly body: string;

  constructor(
    message: string,
    response: Pick<Response, 'status' | 'headers'>,
    body: string,
    cause?: JsonError,
  ) {
    super(message, cause?.issues ?? [createIssue('status', message)], cause && { cause });
    this.status = response.status;
    this.body = body;
    Object.defineProperty(this, 'headers', { value: response.headers, configurable: true });
  }
}
nameError(JsonHttpError, 'JsonHttpError');
