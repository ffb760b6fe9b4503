import { open } from 'node:fs/promises';
import type { Infer, JsonType } from '../../../converters/types/json-type.js';
import { settingsOf } from '../../engine/internals.js';
import { abortable } from '../stream/abort.js';
import { CHUNK_LENGTH, joinBytes } from '../stream/bytes.js';
import { ignore } from '../stream/cursor.js';
import { MORE } from '../stream/framing/lexer.js';
import { ItemDecoder } from '../stream/item-decoder.js';
import { SIGNAL, STREAM_READ, type StreamReadOptions } from '../stream/options.js';
import { refuseLength } from '../stream/read-document.js';
import { ItemStream } from '../stream/read-items.js';
import { absolutePath } from './destination.js';
import {
  describeFile,
  itemTypeOf,
  type FilePath,
  type FileReadOptions,
  type FileReadSyncOptions,
  type JsonFile,
} from './file-options.js';
import { call, closeAfter, runAsync, runBlocking, type Steps } from './steps.js';
import { escapeFileName } from './system-errors.js';

const READ_AHEAD_LENGTH = 8 * CHUNK_LENGTH;
const LONGEST_READ = 2 ** 30;

function* readPiece(file: number, length: number, signal?: AbortSignal): Steps<Uint8Array | undefined> {
  signal?.throwIfAborted();
  const buffer = new Uint8Array(length);
  const count = yield* call('read', file, buffer, 0, length, null);
  return count === 0 ? undefined : buffer.subarray(0, count);
}

function* readDocument(
  type: JsonType,
  file: number,
  { serializer }: JsonFile,
  signal?: AbortSignal,
): Steps<unknown> {
  const settings = settingsOf(serializer);
  const { size } = yield* call('fstat', file);
  refuseLength(size, settings);
  const pieces = [];
  // The size is only a hint: a pipe has none, and a file may grow.
  for (let length = 0; ;) {
    const expected = length < size ? Math.min(size - length, LONGEST_READ) : CHUNK_LENGTH;
    const piece = yield* readPiece(file, expected, signal);
    if (!piece) return serializer.deserialize(type, pieces.length === 1 ? pieces[0] : joinBytes(pieces));
    refuseLength((length += piece.length), settings);
    pieces.push(piece.length < expected ? piece.slice() : piece);
  }
}

function* readLines(
  type: JsonType,
  file: number,
  { serializer }: JsonFile,
  signal?: AbortSignal,
): Steps<unknown> {
  const decoder = new ItemDecoder(type, serializer, { framing: 'lines' });
  const { encoding } = settingsOf(serializer);
  const label = encoding === undefined ? undefined : { name: encoding, isFromSender: false };
  const items = [];
  for (const frame of decoder.frames) {
    if (frame !== MORE) {
      items.push(frame);
      continue;
    }
    decoder.checkEncoding();
    decoder.feed(yield* readPiece(file, CHUNK_LENGTH, signal), label);
  }
  return items;
}

function* readFile<T extends JsonType>(type: T, source: JsonFile, signal?: AbortSignal): Steps<Infer<T>> {
  const itemType = source.framing === 'lines' ? itemTypeOf(type) : undefined;
  const read = itemType === undefined ? readDocument : readLines;
  const opened = yield* call('open', source.path, 'r');
  return (yield* closeAfter(opened, (file) => read(itemType ?? type, file, source, signal))) as Infer<T>;
}

/**
 * Reads a file as one value. The extension sets the default syntax, and errors start with the path. A file past
 * `maxLength` is refused unread. Errors of the file system, such as `ENOENT`, are thrown as they are.
 */
export async function readJsonFile<const T extends JsonType>(
  type: T,
  path: FilePath,
  options: FileReadOptions = {},
): Promise<Infer<T>> {
  const source = describeFile(path, options, SIGNAL);
  // Another thread opens the file, by which time the working directory may have changed.
  const steps = readFile(type, { ...source, path: absolutePath(source.path) }, options.signal);
  return abortable(runAsync(steps), options.signal);
}

/** `readJsonFile`, blocking. */
export function readJsonFileSync<const T extends JsonType>(
  type: T,
  path: FilePath,
  options: FileReadSyncOptions = {},
): Infer<T> {
  return runBlocking(readFile(type, describeFile(path, options, {})));
}

/** Fills one buffer while the other is in use. A read stream would allocate a new buffer for every chunk. */
async function* chunksOfFile(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path).catch((error) => Promise.reject(escapeFileName(error)));
  try {
    const isRegular = (await file.stat()).isFile();
    let spare = new Uint8Array(READ_AHEAD_LENGTH);
    for (let reading = file.read({ buffer: new Uint8Array(READ_AHEAD_LENGTH) }); ;) {
      const { buffer, bytesRead } = await reading;
      if (bytesRead === 0) return;
      // Only a regular file is read ahead, because closing waits for a pending read, and one from a pipe may never end.
      if (isRegular) (reading = file.read({ buffer: spare })).catch(ignore);
      yield buffer.subarray(0, bytesRead);
      if (!isRegular) reading = file.read({ buffer: spare });
      spare = buffer;
    }
  } finally {
    await file.close();
  }
}

/**
 * `deserializeStream` over a file, which is open only from the first item until the loop ends.
 * The extension sets the default syntax and framing.
 */
export function streamJsonFile<const T extends JsonType>(
  type: T,
  path: FilePath,
  options: StreamReadOptions = {},
): AsyncIterableIterator<Infer<T>> {
  const { path: name, serializer, framing } = describeFile(path, options, STREAM_READ);
  return new ItemStream(type, chunksOfFile(absolutePath(name)), serializer, { ...options, framing });
}
