export * from '../converters/index.js';
export type { JsonAnnotations } from '../decorators/declaration.js';
export { JsonConstructor } from '../decorators/json-constructor.js';
export { JsonMember } from '../decorators/json-member.js';
export {
  JsonExtensionData,
  JsonIgnore,
  JsonOnDeserialized,
  JsonOnSerializing,
  type MarkerDecorator,
} from '../decorators/markers.js';
export type { JsonMemberOptions, JsonObjectOptions } from '../decorators/options.js';
export type { CheckedDecorator, JsonMemberDecorator, UncheckedDecorator } from '../decorators/signatures.js';
export * from './document/index.js';
export type { JsonOptions, JsonWriteOptions } from './engine/options.js';
export {
  JsonError,
  JsonLimitError,
  JsonMappingError,
  JsonModelError,
  JsonSyntaxError,
} from './errors/errors.js';
export type { JsonIssue } from './errors/issue.js';
export {
  deserialize,
  fromPlain,
  populate,
  serialize,
  serializeToBytes,
  toPlain,
  tryDeserialize,
} from './functions.js';
export { describe } from './describe/index.js';
export type { MemberDescription, ObjectDescription, TypeDescription } from './describe/description.js';
export {
  standardSchema,
  type StandardSchema,
  type StandardSchemaIssue,
} from './integrations/standard-schema.js';
export { toJsonSchema, type ToJsonSchemaOptions } from './schema/export/index.js';
export type { JsonSchemaTarget } from './schema/export/targets.js';
export { defineJsonObject, JsonObject } from './json-object.js';
export { JsonSerializer, type JsonResult } from './serializer.js';
export type { JsonInput } from './text/decode.js';
