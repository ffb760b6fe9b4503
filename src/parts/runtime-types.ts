// An instance of an untagged subclass, where its base class is declared. The option `runtimeTypes` says what is written.
import type { Class } from '../../converters/types/json-type.js';
import type { Codecs, Writing } from '../codec/codec.js';
import type { INVALID } from '../codec/walk.js';
import { nameOf } from '../model/context.js';
import type { ObjectModel, TypeModel } from '../model/types.js';

function hasSameMembers(declared: ObjectModel, actual: TypeModel): boolean {
  if (actual.kind !== 'object' || actual.members.length !== declared.members.length) return false;
  if (actual.extension?.key !== declared.extension?.key) return false;
  return actual.members.every(({ key, type, writes }) =>
    declared.members.some((other) => other.key === key && other.type === type && other.writes === writes),
  );
}

export function modelOfSubclass(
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
