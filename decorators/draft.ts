// Unless it is told otherwise, Next.js compiles decorators by a draft of 2018, which gives them only a descriptor.
import { builtInTag } from '../converters/support/values.js';

let createError: (message: string) => Error = TypeError;

/** The error classes are in the layer above, which hands one down. */
export function refuseDraftsWith(create: (message: string) => Error): void {
  createError = create;
}

/** Throws if this first argument of a decorator comes from that draft. */
export function refuseDraft(target: unknown): void {
  if (builtInTag(target) !== 'Descriptor') return;
  throw createError(
    'decorators were compiled by an old draft of the standard; set experimentalDecorators to true in tsconfig.json',
  );
}
