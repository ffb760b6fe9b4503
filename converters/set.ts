import type { JsonConverter } from './converter.js';
import { interned } from './support/intern.js';
import type { Infer, JsonType } from './types/json-type.js';
import { arrayOf } from './types/builders.js';
import { builtInTag } from './support/values.js';
import { kindOf } from './support/wording.js';

function setConverter(item: JsonType): JsonConverter<Set<unknown>, unknown[]> {
  return {
    wire: arrayOf(item),
    toJson(set, context) {
      const isSet = set instanceof Set || builtInTag(set) === 'Set';
      return isSet ? [...set] : context.fail(`expected a Set, got ${kindOf(set)}`);
    },
    fromJson: (items) => new Set(items),
  };
}

/** A `Set`, as an array. An item that the input repeats is kept once. */
export function setOf<const T extends JsonType>(item: T): JsonConverter<Set<Infer<T>>, Infer<T>[]> {
  return interned(setOf, [item], setConverter) as never;
}
