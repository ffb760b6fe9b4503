export * from '../declarations.js';
export { deserialize, fromPlain, serialize, toPlain, tryDeserialize } from './calls.js';
export { defineJsonObject, JsonObject } from './json-object.js';
