import { isJsonNode } from './node-mark.js';

/** The data of a `JsonNode`, which is `undefined` for a missing one. Anything else is returned as it is. */
export function plainOf(doc: unknown): unknown {
  return isJsonNode(doc) ? doc.value : doc;
}
