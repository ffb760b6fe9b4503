import type { Infer, JsonType } from '../../../converters/types/json-type.js';
import { kindOf } from '../../../converters/support/wording.js';
import { JsonMappingError } from '../../errors/errors.js';
import { relocate, usageError } from '../../errors/report.js';
import type { JsonSerializer } from '../../serializer.js';
import { isMessage } from '../stream/message.js';
import { resolveSerializer, SIGNAL, type AsyncReadOptions } from '../stream/options.js';
import { deserializeAsync } from '../stream/read-document.js';

export function hasNoContent(status: number | undefined): boolean {
  return status === 204 || status === 205;
}

export function readNoContent<T extends JsonType>(
  type: T,
  status: number,
  serializer: JsonSerializer,
): Infer<T> {
  try {
    return serializer.deserialize(type, 'null');
  } catch (thrown) {
    if (!(thrown instanceof JsonMappingError)) throw thrown;
    const message = `expected a body, got status ${status}; wrap the type in nullable() to read that as null`;
    throw relocate(thrown, ({ code, path, pointer }) => ({ code, message, path, pointer }));
  }
}

/**
 * Reads the body of a `Request` or `Response` in its charset, and stops at `maxLength` while reading.
 * Status 204 reads as `null`. Any other status, and the media type, are left to the caller.
 */
export async function readJson<const T extends JsonType>(
  type: T,
  message: Request | Response,
  options: AsyncReadOptions = {},
): Promise<Infer<T>> {
  if (!isMessage(message)) {
    const advice = 'then' in Object(message) ? 'await it first' : 'for a Node request, use deserializeAsync';
    throw usageError(`readJson takes a Request or Response, got ${kindOf(message)}; ${advice}`);
  }
  const { status } = message as Response;
  if (hasNoContent(status)) return readNoContent(type, status, resolveSerializer(options, SIGNAL));
  return deserializeAsync(type, message, options);
}
