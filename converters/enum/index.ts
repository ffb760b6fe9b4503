import type { JsonConverter } from '../converter.js';
import { enumConverter, type EnumOfOptions, type MemberOf } from './converter.js';
import { flagsOf } from './flags.js';
import type { EnumValue } from './table.js';

/**
 * A member of a numeric, string or `as const` enum. Reads a value or a name; anything else is an error that lists
 * the choices, unless there is a `fallback`. Its options win over the serializer's `enums`.
 */
export function enumOf<const Enum extends object>(
  enumObject: Enum,
  options: EnumOfOptions<NoInfer<MemberOf<Enum>>> = {},
): JsonConverter<MemberOf<Enum>, string | number> {
  return enumConverter(enumObject, options as EnumOfOptions, flagsOf) as JsonConverter<
    MemberOf<Enum>,
    EnumValue
  >;
}
