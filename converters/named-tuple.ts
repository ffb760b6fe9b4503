import type { JsonConverter } from './converter.js';
import { checkArgument, configurable, refuse } from './support/configurable.js';
import { interned } from './support/intern.js';
import { failWith } from './support/public-wording.js';
import { setOwn, type PlainObject } from './support/values.js';
import { kindOf, quote } from './support/wording.js';
import { shape } from './types/builders.js';
import type { Infer, JsonType } from './types/json-type.js';

type Element = readonly [name: string, type: JsonType];

function isElement(element: unknown): boolean {
  return Array.isArray(element) && element.length === 2 && typeof element[0] === 'string';
}

function namedTupleConverter(...elements: Element[]): JsonConverter<unknown[], PlainObject> {
  // `name` keeps the serializer's `naming` off the keys. As `type`, a table in a type's place is refused rather than
  // taken for a member's options.
  const members = Object.fromEntries(
    elements.filter(isElement).map(([name, type]) => [name, { type, name }]),
  );
  return configurable({ wire: shape(members) }, () => {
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

/** An array in code and an object in JSON. The names are used as given, whatever the serializer's `naming`. */
export function namedTuple<const Elements extends readonly Element[]>(
  ...elements: Elements
): JsonConverter<
  { -readonly [Index in keyof Elements]: Infer<Elements[Index][1]> },
  Record<string, unknown>
> {
  return interned(namedTuple, [...elements], namedTupleConverter) as never;
}
