import type { Infer, JsonType } from '../../../converters/types/json-type.js';
import { settingsOf } from '../../engine/internals.js';
import type { JsonSerializer } from '../../serializer.js';
import { encodingOfDeclared } from '../../text/declared-encoding.js';
import { detectEncoding } from '../../text/decode.js';
import { lengthError } from '../../text/input.js';
import type { TextSettings } from '../../text/settings.js';
import { joinBytes } from './bytes.js';
import { declaredLength, isMessage } from './message.js';
import { resolveSerializer, SIGNAL, type AsyncReadOptions } from './options.js';
import { ByteSource, type JsonSource } from './source.js';

/** Throws what `deserialize` would for an input of this length, before it is all there. */
export function refuseLength(length: number, settings: TextSettings): void {
  if (length > settings.maxLength) throw lengthError(settings);
}

/** All the bytes of a source. */
export interface WholeInput {
  readonly bytes: Uint8Array;
  /** The source that they came from, which has been released. */
  readonly source: ByteSource;
}

/** Reads a source to its end, or until it passes `maxLength`, and releases it. */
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
  return { bytes: joinBytes(pieces), source: input };
}

/** Reads the bytes as one document, in the encoding that they show or that their label names. */
export function deserializeWhole<T extends JsonType>(
  type: T,
  { bytes, source }: WholeInput,
  serializer: JsonSerializer,
): Infer<T> {
  const settings = settingsOf(serializer);
  const label = source.label(settings);
  const name = label?.isFromSender ? encodingOfDeclared(bytes, label.name) : label?.name;
  const { encoding } = detectEncoding(bytes, name);
  const needsOption = encoding !== detectEncoding(bytes, settings.encoding).encoding;
  try {
    return serializer.deserialize(type, bytes, needsOption ? { encoding } : undefined);
  } catch (error) {
    throw source.explain(error);
  }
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
