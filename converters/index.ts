export { collectionOf } from './collection.js';
export { converter } from './converter.js';
export type { ConverterContext, ConverterOptions, JsonConverter, JsonConverterFactory } from './converter.js';
export { date } from './date/index.js';
export { duration, type DurationOptions } from './duration.js';
export { enumOf, type EnumOfOptions } from './enum/index.js';
export { guid, type GuidOptions } from './guid.js';
export type { Class, Infer, JsonType, Ref, TypeArgument, TypeDescriptor } from './types/json-type.js';
export { mapOf, type MapOptions } from './map.js';
export { namedTuple } from './named-tuple.js';
export type { DateOptions, EnumOptions, Naming } from './support/options.js';
export { setOf } from './set.js';
export { temporal } from './temporal.js';
export {
  arrayOf,
  bigint,
  decimal,
  generic,
  int,
  literal,
  nullable,
  oneOf,
  recordOf,
  shape,
  tuple,
  typeParameter,
  unknown,
} from './types/builders.js';
export type { ExactNumberOptions, IntOptions, ShapeMember } from './types/builders.js';
