import type { JsonConverter } from '../../converters/converter.js';
import { isElement, namedTupleConverter, type Element } from '../../converters/named-tuple.js';
import { interned } from '../../converters/support/intern.js';
import type { Infer } from '../../converters/types/json-type.js';
import { shape } from './shape.js';

function converterOf(...elements: Element[]): JsonConverter {
  // `name` keeps the serializer's `naming` off the keys. As `type`, a table in a type's place is refused rather than
  // taken for a member's options.
  const members = elements.filter(isElement).map(([name, type]) => [name, { type, name }] as const);
  return namedTupleConverter(shape(Object.fromEntries(members)), elements);
}

/** An array in code and an object in JSON. The names are used as given, whatever the serializer's `naming`. */
export function namedTuple<const Elements extends readonly Element[]>(
  ...elements: Elements
): JsonConverter<
  { -readonly [Index in keyof Elements]: Infer<Elements[Index][1]> },
  Record<string, unknown>
> {
  return interned(namedTuple, [...elements], converterOf) as never;
}
