import { resolve } from 'node:path';
import { settingsOf } from '../../engine/internals.js';
import { typeOptionOf } from '../../engine/options.js';
import { indentUnit } from '../../text/format.js';
import { abortable } from '../stream/abort.js';
import { encodeText } from '../stream/bytes.js';
import { ignore } from '../stream/cursor.js';
import { ItemEncoder } from '../stream/item-encoder.js';
import { SIGNAL, TYPE, type StreamWriteOptions } from '../stream/options.js';
import { encodeItems, type JsonItems } from '../stream/write-items.js';
import {
  describeFile,
  itemTypeOf,
  type FilePath,
  type FileWriteOptions,
  type FileWriteSyncOptions,
  type JsonFile,
} from './file-options.js';
import { replaceFile } from './replace-file.js';
import { call, runAsync, runBlocking, wait, type Steps } from './steps.js';

/** An indented file is for people, whose editors and tools expect a final line break. */
function endingOf({ serializer, framing }: JsonFile): Uint8Array[] {
  return framing === 'array' && indentUnit(settingsOf(serializer)) ? [encodeText('\n')] : [];
}

function encodeFile(value: unknown, target: JsonFile, options: FileWriteSyncOptions): Uint8Array[] {
  const { serializer, framing } = target;
  if (framing === 'array')
    return [serializer.serializeToBytes(value, typeOptionOf(options)), ...endingOf(target)];
  const itemType = itemTypeOf(options.type);
  const isList = Array.isArray(value) && (options.type === undefined || itemType !== undefined);
  const encoder = new ItemEncoder(serializer, {
    ...options,
    framing,
    ...(isList && itemType && { type: itemType }),
  });
  const chunks = [];
  for (const item of isList ? value : [value]) {
    encoder.add(item);
    if (encoder.isFull) chunks.push(encoder.take());
  }
  return [...chunks, encoder.take()];
}

function* writeChunks(file: number, chunks: readonly Uint8Array[], signal?: AbortSignal): Steps<void> {
  for (const chunk of chunks) {
    signal?.throwIfAborted();
    yield* call('writeFile', file, chunk);
  }
}

const lastWrites = new Map<string, Promise<unknown>>();

/** Without this, a slow write of an old value could land after a quick write of a newer one. */
async function inTurn(
  path: string,
  signal: AbortSignal | undefined,
  write: () => Promise<void>,
): Promise<void> {
  const before = lastWrites.get(path);
  const writing = Promise.resolve(abortable(before, signal)).then(write);
  const last = Promise.allSettled([before, writing]).then(() => {
    if (lastWrites.get(path) === last) lastWrites.delete(path);
  });
  lastWrites.set(path, last);
  await writing;
}

/**
 * Replaces a file with `value` as it is now, atomically and durably: whatever fails, the file is the old one
 * or the new one. It keeps the file's mode and goes through a symbolic link. Calls for one path land in order.
 */
export async function writeJsonFile(
  path: FilePath,
  value: unknown,
  options: FileWriteOptions = {},
): Promise<void> {
  const target = describeFile(path, options, { ...SIGNAL, ...TYPE });
  const chunks = encodeFile(value, target, options);
  const { signal } = options;
  const steps = replaceFile(target.path, (file) => writeChunks(file, chunks, signal), signal);
  await inTurn(resolve(target.path), signal, () => runAsync(steps));
}

/** `writeJsonFile`, blocking. */
export function writeJsonFileSync(path: FilePath, value: unknown, options: FileWriteSyncOptions = {}): void {
  const target = describeFile(path, options, TYPE);
  const chunks = encodeFile(value, target, options);
  runBlocking(replaceFile(target.path, (file) => writeChunks(file, chunks)));
}

/**
 * Replaces a file with `items`, in constant memory and as safely as `writeJsonFile`. The old file stays until
 * the last item is written, so `items` may be read from it. A failure releases `items`.
 */
export async function writeJsonFileStream(
  path: FilePath,
  items: JsonItems,
  options: StreamWriteOptions = {},
): Promise<void> {
  const target = describeFile(path, options, { ...SIGNAL, ...TYPE });
  const reader = encodeItems(items, target.serializer, { ...options, framing: target.framing }).getReader();
  function* fill(file: number): Steps<void> {
    for (let next = reader.read(); ;) {
      const { done, value } = yield* wait(next);
      if (done) return yield* writeChunks(file, endingOf(target));
      // The next chunk is made while this one is written, so it is asked for once the write has started.
      (next = Promise.resolve().then(() => reader.read())).catch(ignore);
      yield* call('writeFile', file, value);
    }
  }
  try {
    await runAsync(replaceFile(target.path, fill, options.signal));
  } catch (error) {
    await reader.cancel(error).catch(ignore);
    throw error;
  }
}
