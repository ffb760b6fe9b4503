import { enumConverter, type EnumOfOptions } from '../../converters/enum/converter.js';
import type * as root from '../../converters/enum/index.js';
import { refuse } from '../../converters/support/configurable.js';

function refuseFlags(): never {
  return refuse('enumOf', "flags need the enumOf of the root entry, 'jsonloom'");
}

/** A member of a numeric, string or `as const` enum. It is the root entry's `enumOf` without `flags`. */
export const enumOf = ((enumObject: object, options: EnumOfOptions = {}) =>
  enumConverter(enumObject, options, refuseFlags)) as typeof root.enumOf;
