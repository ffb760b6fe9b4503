// The parts of an OpenAPI document that models appear in.
import { isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import type { Schema } from '../../schema/export/schema.js';
import { mapValues } from '../../schema/export/targets.js';

export const SCHEMAS = '#/components/schemas/';

/** Whether the server reads the data or writes it. */
export type Direction = 'input' | 'output';

/** A request body or a response. */
export interface Message {
  readonly description?: string;
  readonly required?: boolean;
  readonly content?: Readonly<Record<string, { readonly schema?: Schema }>>;
}

export interface Parameter extends Message {
  readonly name: string;
  readonly in: string;
  readonly example?: unknown;
  readonly schema?: Schema;
}

export interface Operation {
  readonly [field: string]: unknown;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: Message;
  readonly responses: Readonly<Record<string, Message>>;
}

export interface Document {
  readonly openapi: string;
  readonly paths: PlainObject;
  readonly webhooks?: PlainObject;
  readonly components: { readonly schemas: Readonly<Record<string, Schema>> };
}

/** The name of the component that a reference points to, or `undefined` for any other value. */
export function componentNameOf(reference: unknown): string | undefined {
  return typeof reference === 'string' && reference.startsWith(SCHEMAS)
    ? reference.slice(SCHEMAS.length)
    : undefined;
}

/** A copy in which `replace` has given the schema for each reference to a component, even in a discriminator. */
export function mapReferences<Part>(part: Part, replace: (name: string) => Schema | undefined): Part {
  const replacementOf = (reference: unknown): Schema | undefined => {
    const name = componentNameOf(reference);
    return name === undefined ? undefined : replace(name);
  };
  function copy(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(copy);
    if (!isPlainObject(value)) return value;
    const fields = mapValues(value, copy);
    if (typeof fields.propertyName === 'string' && isPlainObject(fields.mapping))
      fields.mapping = mapValues(fields.mapping, (target) => replacementOf(target)?.$ref ?? target);
    const { $ref, ...others } = fields;
    const replacement = replacementOf($ref);
    return replacement ? { ...replacement, ...others } : fields;
  }
  return copy(part) as Part;
}

/** The names of the components that a part of a document refers to. */
export function referencesIn(part: unknown): string[] {
  const names: string[] = [];
  mapReferences(part, (name) => void names.push(name));
  return names;
}
