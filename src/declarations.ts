// What the root entry and `jsonloom/mini` both export: all that a model is declared with, and the errors.
export * from '../converters/index.js';
export { JsonMember } from '../decorators/json-member.js';
export { JsonIgnore, type MarkerDecorator } from '../decorators/markers.js';
export type { JsonMemberOptions, JsonObjectOptions } from '../decorators/options.js';
export type { CheckedDecorator, JsonMemberDecorator, UncheckedDecorator } from '../decorators/signatures.js';
export type { JsonOptions, JsonWriteOptions } from './engine/options.js';
export type { JsonResult } from './engine/result.js';
export {
  JsonError,
  JsonLimitError,
  JsonMappingError,
  JsonModelError,
  JsonSyntaxError,
} from './errors/errors.js';
export type { JsonIssue } from './errors/issue.js';
export { arrayOf, type ArrayOptions } from './parts/constraints/array.js';
export { number, type NumberOptions } from './parts/constraints/number.js';
export { setOf, type SetOptions } from './parts/constraints/set.js';
export { string, type StringOptions } from './parts/constraints/string.js';
export type { ConstraintMessage } from './parts/constraints/type.js';
export { JsonConstructor } from './parts/creators.js';
export { decimal } from './parts/decimal.js';
export { JsonExtensionData } from './parts/extension-data.js';
export { generic, typeParameter } from './parts/generics/index.js';
export { JsonOnDeserialized, JsonOnSerializing } from './parts/hooks.js';
export { int, type IntOptions } from './parts/int.js';
export { literal } from './parts/literal.js';
export { mapOf } from './parts/map.js';
export { namedTuple } from './parts/named-tuple.js';
export { oneOrMany } from './parts/one-or-many.js';
export { recordOf } from './parts/record.js';
export { shape, type ShapeMember } from './parts/shape.js';
export { tuple } from './parts/tuple.js';
export { oneOf } from './parts/union/index.js';
export type { JsonInput } from './text/input.js';
