import { revived } from './json-number.js';
import { isJsonNode } from './node-mark.js';

/** The data of a `JsonNode`, which is `undefined` for a missing one. A cloned `JsonNumber` becomes one again. */
export function plainOf(doc: unknown): unknown {
  try {
    return isJsonNode(doc) ? doc.value : revived(doc);
  } catch {
    // A proxy that refuses to be looked at. Whoever reads it next says so, with the path.
    return doc;
  }
}
