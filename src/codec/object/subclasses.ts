import type { Class } from '../../../converters/types/json-type.js';
import { isSubclass, nameOf } from '../../model/context.js';
import type { ObjectModel, TypeModel } from '../../model/types.js';
import type { Codecs, Writing } from '../codec.js';
import { isJsonObject } from '../plain.js';
import type { INVALID } from '../walk.js';

function hasSameMembers(declared: ObjectModel, actual: TypeModel): boolean {
  if (actual.kind !== 'object' || actual.members.length !== declared.members.length) return false;
  if (actual.extension?.key !== declared.extension?.key) return false;
  return actual.members.every(({ key, type, writes }) =>
    declared.members.some((other) => other.key === key && other.type === type && other.writes === writes),
  );
}

function modelOfSubclass(
  declared: ObjectModel,
  subclass: Class,
  codecs: Codecs,
  writing: Writing,
): TypeModel | typeof INVALID {
  const { runtimeTypes } = codecs.settings;
  if (runtimeTypes === false) return declared;
  const actual = codecs.resolver.modelOf(subclass, declared.scope);
  // The owner of a flattened member has room for the declared keys alone.
  if (runtimeTypes && declared.prefix === undefined) return actual;
  if (hasSameMembers(declared, actual)) return declared;
  const fix =
    'give it a tag, or set runtimeTypes to false to write only the declared members, or to true to write all';
  return writing.fail(
    'subclass',
    `${nameOf(subclass)} has other members than the declared ${declared.name}; ${fix}`,
  );
}

/** The model to write a value by, when its class is not exactly the declared one. */
export function modelOfSubstitute(
  declared: ObjectModel,
  value: unknown,
  codecs: Codecs,
  writing: Writing,
): TypeModel | typeof INVALID {
  const type = declared.class;
  if (!isJsonObject(value) && !(type && value instanceof type))
    return writing.mismatch(type ? `an instance of ${declared.name}` : 'an object', value);
  // At the root, the caller has named the type for this very value.
  const mapped = type && writing.depth > 0 ? codecs.resolver.mappedClassOf(value as object) : undefined;
  // An instance of any other class is written as a row is, whether or not it has a model of its own.
  return mapped && mapped !== type && isSubclass(mapped, type!)
    ? modelOfSubclass(declared, mapped, codecs, writing)
    : declared;
}
