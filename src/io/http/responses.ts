import { ANYTHING } from '../../../converters/support/option-rules.js';
import { typeOptionOf, type JsonWriteOptions } from '../../engine/options.js';
import { JsonLimitError, JsonMappingError, JsonSyntaxError, type JsonError } from '../../errors/errors.js';
import { boundedReply, lineOf } from '../../errors/reply.js';
import { usageError } from '../../errors/report.js';
import type { SerializerOption } from '../../serializer.js';
import { isUnsupportedEncoding } from '../stream/message.js';
import { resolveSerializer, TYPE } from '../stream/options.js';
import { checkReadsBack } from '../stream/reads-back.js';
import { JsonHttpError } from './http-error.js';
import { hasNoContent } from './read-json.js';

/** What `new Response` takes, and the options for writing the value. */
export interface JsonResponseInit extends ResponseInit, JsonWriteOptions, SerializerOption {}

export function withDefaults(given: RequestInit['headers'], defaults: Record<string, string>): Headers {
  const headers = new Headers(given);
  for (const [name, value] of Object.entries(defaults)) if (!headers.has(name)) headers.set(name, value);
  return headers;
}

/** A `Response` with `value` as its body, and `Content-Type: application/json` unless `init` has another. */
export function jsonResponse(value: unknown, init: JsonResponseInit = {}): Response {
  const serializer = resolveSerializer(init, {
    status: ANYTHING,
    statusText: ANYTHING,
    headers: ANYTHING,
    ...TYPE,
  });
  const { status, statusText, headers } = init;
  if (hasNoContent(status) || status === 304) {
    if (value !== null && value !== undefined)
      throw usageError(`status ${status} has no body, so the value must be null`);
    return new Response(null, { status, statusText, headers });
  }
  const body = serializer.serializeToBytes(value, typeOptionOf(init));
  // A serializer's `encoding` is there for the requests that it reads. One given to this call can only mean the reply.
  checkReadsBack(body, { encoding: init.encoding, source: init.source });
  return new Response(body, {
    status,
    statusText,
    headers: withDefaults(headers, { 'content-type': 'application/json' }),
  });
}

interface Problem {
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly issues?: JsonError['issues'];
}

function isAboutInput(error: unknown): error is JsonError {
  return [JsonSyntaxError, JsonMappingError, JsonLimitError].some((kind) => error instanceof kind);
}

function describeProblem(error: unknown): Problem {
  if (error instanceof JsonHttpError) return { title: 'Bad Gateway', status: 502 };
  if (!isAboutInput(error)) return { title: 'Internal Server Error', status: 500 };
  const { issues } = error;
  const isTooLarge = issues.some((issue) => issue.code === 'max-length');

  const kind = isTooLarge
    ? { title: 'Content Too Large', status: 413 }
    : isUnsupportedEncoding(error)
      ? { title: 'Unsupported Media Type', status: 415 }
      : { title: 'Bad Request', status: 400 };
  return boundedReply(issues, (shown) => ({
    ...kind,
    detail: issues.length === 1 ? lineOf(shown[0]) : `${issues.length} problems`,
    issues: shown,
  }));
}

/**
 * An RFC 9457 reply for an error from reading a request: 400 with the `issues`, 413 past `maxLength`, or 415 for
 * an unknown charset or content encoding. A `JsonHttpError` gives 502 and anything else 500, both with no details.
 * Each issue's `message` is its `publicMessage`, and the body is at most 32 kB.
 */
export function problemResponse(error: unknown): Response {
  const problem = { type: 'about:blank', ...describeProblem(error) };
  const headers = { 'content-type': 'application/problem+json' };
  return new Response(JSON.stringify(problem), { status: problem.status, headers });
}
