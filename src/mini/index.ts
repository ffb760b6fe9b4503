export * from '../declarations.js';
export { jsonString } from '../parts/json-string.js';
export { OffsetDateTime } from '../parts/offset-date-time.js';
export { deserialize, fromPlain, serialize, toPlain, tryDeserialize } from './calls.js';
export { enumOf } from './enum.js';
export { defineJsonObject, JsonObject } from './json-object.js';
