import assert from 'node:assert/strict';
import { JsonError, JsonSerializer, type JsonType, type JsonWriteOptions } from 'jsonloom';

const byCodecs = (serializer: JsonSerializer) => serializer.with({ codegen: false });

function writers(value: unknown, options: JsonWriteOptions | undefined, serializer: JsonSerializer) {
  return [serializer, byCodecs(serializer)].flatMap((each) => [
    () => JSON.parse(each.serialize(value, options)) as unknown,
    () => JSON.parse(new TextDecoder().decode(each.serializeToBytes(value, options))) as unknown,
    () => each.toPlain(value, options),
  ]);
}

/** Every route must write this JSON. */
export function assertWrites(
  value: unknown,
  expected: unknown,
  options?: JsonWriteOptions,
  serializer = new JsonSerializer(),
): void {
  for (const write of writers(value, options, serializer)) assert.deepEqual(write(), expected);
}

/** Every route must refuse the value with a message that matches. */
export function assertRefuses(
  value: unknown,
  message: RegExp,
  options?: JsonWriteOptions,
  serializer = new JsonSerializer(),
): void {
  for (const write of writers(value, options, serializer))
    assert.throws(
      write,
      (error) => error instanceof JsonError && (assert.match(error.message, message), true),
    );
}

/** Every route must read the row as this value. */
export function assertReads(type: JsonType, row: unknown, expected: unknown): void {
  for (const codegen of [true, false])
    assert.deepEqual(new JsonSerializer({ codegen }).fromPlain(type, row), expected);
}
