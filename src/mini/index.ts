export * from '../declarations.js';
export { jsonString } from '../parts/json-string.js';
export { deserialize, fromPlain, serialize, toPlain, tryDeserialize } from './calls.js';
export { defineJsonObject, JsonObject } from './json-object.js';
