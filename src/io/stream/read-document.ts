import type { Infer, JsonType } from '../../../converters/types/json-type.js';
import { settingsOf } from '../../engine/internals.js';
import type { JsonSerializer } from '../../serializer.js';
import { detectEncoding, lengthError } from '../../text/decode.js';
import type { TextSettings } from '../../text/settings.js';
import { joinBytes } from './bytes.js';
import { declaredLength, isMessage } from './message.js';
import { resolveSerializer, SIGNAL, type AsyncReadOptions } from './options.js';
import { ByteSource, type JsonSource } from './source.js';

/** Throws what `deserialize` would for an input of this length, before it is all there. */
export function refuseLength(length: number, settings: TextSettings): void {
  if (length > settings.maxLength) throw lengthError(settings);
}

export interface WholeInput {
  readonly bytes: Uint8Array;
  /** The encoding that the source or the caller names. */
  readonly label: string | undefined;
}

export async function readWhole(
  source: unknown,
  settings: TextSettings,
  signal?: AbortSignal,
): Promise<WholeInput> {
  const input = new ByteSource(source, signal);
  const pieces: Uint8Array[] = [];
  try {
    if (isMessage(source)) refuseLength(declaredLength(source), settings);
    for (let piece; (piece = await input.read());) {
      refuseLength(input.bytesRead, settings);
      pieces.push(piece.slice());
    }
  } catch (error) {
    await input.release(error);
    throw error;
  }
  await input.release();
  return { bytes: joinBytes(pieces), label: input.label(settings) };
}

export function deserializeWhole<T extends JsonType>(
  type: T,
  { bytes, label }: WholeInput,
  serializer: JsonSerializer,
): Infer<T> {
  const { encoding } = detectEncoding(bytes, label);
  const isEvident = encoding === detectEncoding(bytes, settingsOf(serializer).encoding).encoding;
  return serializer.deserialize(type, bytes, isEvident ? undefined : { encoding });
}

/** Reads one document from a source, and stops at `maxLength` while reading. An error releases the source. */
export async function deserializeAsync<const T extends JsonType>(
  type: T,
  source: JsonSource,
  options: AsyncReadOptions = {},
): Promise<Infer<T>> {
  const serializer = resolveSerializer(options, SIGNAL);
  return deserializeWhole(type, await readWhole(source, settingsOf(serializer), options.signal), serializer);
}
