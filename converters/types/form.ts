import type { Class, TypeDescriptor } from './json-type.js';

export type Literal = string | number | boolean | null;

/**
 * The vocabulary of types as plain data. The types inside a form are `unknown`, because they are whatever
 * the user passed: only the model judges them.
 */
export type TypeForm =
  | { readonly kind: 'array'; readonly item: unknown }
  | { readonly kind: 'record'; readonly value: unknown }
  /** A JSON object whose keys have a type. Its value is an array of `[key, value]` pairs. */
  | { readonly kind: 'pairs'; readonly key: unknown; readonly value: unknown }
  | { readonly kind: 'tuple'; readonly items: readonly unknown[] }
  /** `verbatim` keeps the serializer's `naming` off the keys. */
  | {
      readonly kind: 'shape';
      readonly members: Readonly<Record<string, unknown>>;
      readonly verbatim?: boolean;
    }
  | { readonly kind: 'nullable'; readonly inner: unknown }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | { readonly kind: 'union'; readonly options: readonly unknown[] }
  /** With `exact`, a number that a double would print differently stays a `JsonNumber`. */
  | { readonly kind: 'unknown'; readonly exact?: boolean }
  /** Reads as `unknown`, and writes each value by what it is at run time. */
  | { readonly kind: 'runtime' }
  | { readonly kind: 'int'; readonly min?: number | undefined; readonly max?: number | undefined }
  | { readonly kind: 'bigint' | 'decimal'; readonly as: 'number' | 'string' }
  | { readonly kind: 'parameter'; readonly name: string }
  | {
      readonly kind: 'generic';
      readonly class: Class;
      readonly arguments: Readonly<Record<string, unknown>>;
    };

export function descriptor<T>(form: TypeForm): TypeDescriptor<T> {
  return Object.freeze({ '~form': form });
}

export function formOf(type: unknown): TypeForm | undefined {
  return (type as Partial<TypeDescriptor> | null | undefined)?.['~form'] as TypeForm | undefined;
}
