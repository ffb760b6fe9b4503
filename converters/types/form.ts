import type { Constraint } from '../constraints/constraint.js';
import { issueOf } from '../support/configurable.js';
import { interned } from '../support/intern.js';
import type { Rules } from '../support/option-rules.js';
import type { Class, TypeDescriptor } from './json-type.js';

export type Literal = string | number | boolean | null;

/** What a type of any kind may have besides its own fields. */
export interface TypeExtras {
  /** Rules that its values must also follow, which its `createCodec` checks. Absent if its builder had no options. */
  readonly constraints?: readonly Constraint[] | undefined;
  /**
   * Makes the codec of a kind that an engine does not have by itself. The builder brings it along, so that a bundle
   * holds it only if the builder is imported. Its arguments are those of `CreateCodec` in `src/codec`.
   */
  readonly createCodec?: ((model: never, codecs: never) => unknown) | undefined;
}

/** Gives the model of a form. Like `createCodec`, it is in a bundle only if the builder is. */
type Resolve = (form: never, context: never, scope: never, where: string) => unknown;

/** The types that have no other type inside. Each is its own model. */
export type LeafForm =
  | { readonly kind: 'string'; readonly trim?: boolean; readonly case?: 'lower' | 'upper' }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'number' }
  | { readonly kind: 'int' }
  | { readonly kind: 'bigint'; readonly as: 'number' | 'string' }
  | { readonly kind: 'decimal'; readonly as: 'number' | 'string' }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  /** With `exact`, a number that a double would print differently stays a `JsonNumber`. */
  | { readonly kind: 'unknown'; readonly exact: boolean }
  /**
   * Is read as `unknown`, and writes each value by what it is at run time. `unreadable` is the message for a type
   * parameter without an argument, which can be written but not read.
   */
  | { readonly kind: 'runtime'; readonly unreadable?: string };

/**
 * A type as its builder describes it. The types inside a form are `unknown`, because they are whatever the user
 * passed: only the model judges them.
 */
export type TypeForm = TypeExtras &
  (
    | LeafForm
    | { readonly kind: 'array'; readonly item: unknown }
    | { readonly kind: 'record'; readonly value: unknown }
    /** A JSON object whose keys have a type. Its value is an array of `[key, value]` pairs. */
    | { readonly kind: 'pairs'; readonly key: unknown; readonly value: unknown; readonly resolve: Resolve }
    | { readonly kind: 'tuple'; readonly items: readonly unknown[] }
    | {
        readonly kind: 'shape';
        readonly members: Readonly<Record<string, unknown>>;
        readonly resolve: Resolve;
      }
    | { readonly kind: 'nullable'; readonly inner: unknown }
    /** A string that holds JSON. */
    | { readonly kind: 'jsonString'; readonly inner: unknown }
    /** `isDiscrete` marks the wire type of an enum, which gets a number that hides a fraction as its text. */
    | { readonly kind: 'union'; readonly options: readonly unknown[]; readonly isDiscrete?: true }
    | { readonly kind: 'parameter'; readonly name: string; readonly resolve: Resolve }
    | {
        readonly kind: 'generic';
        readonly class: Class;
        readonly arguments: Readonly<Record<string, unknown>>;
        readonly resolve: Resolve;
      }
    /** What a builder gives for bad arguments. It cannot throw, since only the model knows the class and member. */
    | { readonly kind: 'invalid'; readonly message: string }
  );

export function descriptor<T>(form: TypeForm): TypeDescriptor<T> {
  return Object.freeze({ '~form': form });
}

/** The one descriptor of this form. */
export function described<T>(form: TypeForm): TypeDescriptor<T> {
  return interned(descriptor, [form], descriptor<T>);
}

/** A type that is a model error with this message wherever it is used. */
export function invalidType<T>(message: string): TypeDescriptor<T> {
  return described({ kind: 'invalid', message });
}

/** An invalid type if a builder's options break `rules`, else `undefined`. */
export function refusedOptions<T>(
  builder: string,
  options: unknown,
  rules: Rules,
): TypeDescriptor<T> | undefined {
  const issue = issueOf(options, rules);
  return issue ? invalidType(`${builder}(): ${issue}`) : undefined;
}

export function formOf(type: unknown): TypeForm | undefined {
  return (type as Partial<TypeDescriptor> | null | undefined)?.['~form'] as TypeForm | undefined;
}
