import type { Infer, JsonType } from '../../converters/types/json-type.js';
import { isBadInput } from '../errors/errors.js';
import type { JsonIssue } from '../errors/issue.js';
import type { SerializerOption } from '../serializer.js';
import { parsePointer } from '../data/pointer.js';
import { toJsonSchema } from '../schema/export/index.js';
import type { JsonSchemaTarget } from '../schema/export/targets.js';
import { serializerIn } from '../plan-of.js';

/** An issue as Standard Schema has it. `code` is that of the `JsonIssue`. */
export interface StandardSchemaIssue {
  /** As in `JsonIssue`. */
  readonly code: string;
  /** What was expected and what came, without the path. */
  readonly message: string;
  /** JSON names and array indexes, from the root. */
  readonly path: readonly (string | number)[];
}

/** Implements `StandardSchemaV1` and `StandardJSONSchemaV1` of `@standard-schema/spec`. */
export interface StandardSchema<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'jsonloom';
    /** As `fromPlain`. It is synchronous, and throws only a `JsonModelError`. */
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Value; readonly issues?: undefined }
      | { readonly issues: readonly StandardSchemaIssue[] };
    /** As `toJsonSchema`. Each throws for a target that it does not know. */
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: { readonly target: string }) => Record<string, unknown>>
    >;
    /** For the compiler alone. */
    readonly types?: { readonly input: unknown; readonly output: Value };
  };
}

/** A pointer does not tell the index 0 from the key "0", but the data does. */
function standardIssue({ code, message, pointer }: JsonIssue, data: unknown): StandardSchemaIssue {
  let place = data;
  const path = parsePointer(pointer).map((token) => {
    const segment = Array.isArray(place) ? Number(token) : token;
    place = Object.getOwnPropertyDescriptor(Object(place), token)?.value;
    return segment;
  });
  return { code, message, path };
}

/** A type as a Standard Schema, for Hono, tRPC, NestJS and form libraries. It is resolved at first use. */
export function standardSchema<const T extends JsonType>(
  type: T,
  options: SerializerOption = {},
): StandardSchema<Infer<T>> {
  const serializer = serializerIn(options);
  const exporter = (io: 'input' | 'output') => (given?: { readonly target: string }) =>
    toJsonSchema(type, { io, target: given?.target as JsonSchemaTarget | undefined, serializer });
  const standard: StandardSchema<Infer<T>>['~standard'] = {
    version: 1,
    vendor: 'jsonloom',
    validate(value) {
      try {
        return { value: serializer.fromPlain(type, value) };
      } catch (error) {
        if (!isBadInput(error)) throw error;
        return { issues: error.issues.map((issue) => standardIssue(issue, value)) };
      }
    },
    jsonSchema: { input: exporter('input'), output: exporter('output') },
  };
  return { '~standard': standard };
}
