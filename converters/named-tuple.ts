import type { JsonConverter } from './converter.js';
import { checkArgument, configurable, refuse } from './support/configurable.js';
import { failWith } from './support/public-wording.js';
import { setOwn, type PlainObject } from './support/values.js';
import { kindOf, quote } from './support/wording.js';
import type { JsonType } from './types/json-type.js';

export type Element = readonly [name: string, type: JsonType];

export function isElement(element: unknown): boolean {
  return Array.isArray(element) && element.length === 2 && typeof element[0] === 'string';
}

/** The converter behind `namedTuple`. `wire` is the shape of its elements. */
export function namedTupleConverter(
  wire: JsonType,
  elements: readonly Element[],
): JsonConverter<unknown[], PlainObject> {
  return configurable({ wire }, () => {
    for (const element of elements)
      checkArgument('namedTuple', isElement(element), 'a [name, type] pair', element);
    const names = elements.map(([name]) => name);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) refuse('namedTuple', `two elements have the name ${quote(repeated)}`);
    return {
      toJson(items, context) {
        if (!Array.isArray(items) || items.length !== names.length) {
          const given = Array.isArray(items) ? `one of length ${items.length}` : kindOf(items);
          failWith(context, `expected an array of length ${names.length}, got ${given}`);
        }
        const object: PlainObject = {};
        for (let index = 0; index < names.length; index++) setOwn(object, names[index], items[index]);
        return object;
      },
      fromJson: (object) => names.map((name) => (Object.hasOwn(object, name) ? object[name] : undefined)),
    };
  });
}
