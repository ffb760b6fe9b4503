import './reflection/index.js';

export type { JsonAnnotations } from '../decorators/declaration.js';
export { clone } from './clone/index.js';
export * from './declarations.js';
export type { MemberDescription, ObjectDescription, TypeDescription } from './describe/description.js';
export { describe } from './describe/index.js';
export * from './document/index.js';
export {
  deserialize,
  fromPlain,
  populate,
  serialize,
  serializeToBytes,
  toPlain,
  tryDeserialize,
} from './functions.js';
export {
  standardSchema,
  type StandardSchema,
  type StandardSchemaIssue,
} from './integrations/standard-schema.js';
export { defineJsonObject, JsonObject } from './json-object.js';
export { jsonString } from './parts/json-string.js';
export { IntersectionType, OmitType, PartialType, PickType } from './parts/derived/index.js';
export { OffsetDateTime } from './parts/offset-date-time.js';
export { toJsonSchema, type ToJsonSchemaOptions } from './schema/export/index.js';
export type { JsonSchemaTarget } from './schema/export/targets.js';
export { JsonSerializer } from './serializer.js';
