export type {
  AsyncReadOptions,
  AsyncWriteOptions,
  StreamProgress,
  StreamReadOptions,
  StreamWriteOptions,
} from './options.js';
export { deserializeAsync } from './read-document.js';
export { deserializeStream } from './read-items.js';
export type { JsonSource } from './source.js';
export { serializeAsync, type JsonDestination } from './write-document.js';
export { serializeStream, type JsonItems } from './write-items.js';
