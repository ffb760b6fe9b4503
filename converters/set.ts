import type { JsonConverter } from './converter.js';
import { failWith } from './support/public-wording.js';
import { isSet } from './support/values.js';
import { kindOf } from './support/wording.js';
import type { JsonType } from './types/json-type.js';

/** The converter behind `setOf`. `wire` is an array type. */
export function setConverter(wire: JsonType): JsonConverter<Set<unknown>, unknown[]> {
  return {
    wire,
    toJson(set, context) {
      return isSet(set) ? [...set] : failWith(context, `expected a Set, got ${kindOf(set)}`);
    },
    fromJson: (items) => new Set(items),
  };
}
