import type { TypeModel } from '../model/types.js';
import { ifAllowed } from './host.js';

/** Beyond this, a function is generated when it is first called, so that a large model cannot exhaust the stack. */
const MAX_NESTING = 32;

/** Keeps one generated function for each model, and lets them call each other. */
export class Linker<Generated> {
  readonly #done = new WeakMap<TypeModel, Generated>();
  readonly #open = new Set<TypeModel>();

  constructor(
    readonly generate: (model: TypeModel) => Generated,
    /** A function that calls the one that `target` will give. Every cycle of calls passes through one. */
    readonly forward: (target: () => Generated) => Generated,
    /** A function that does the same without generated code, for when the host refuses that. */
    readonly withoutCode: (model: TypeModel) => Generated,
  ) {}

  of(model: TypeModel): Generated {
    const done = this.#done.get(model);
    if (done) return done;
    if (this.#open.has(model) || this.#open.size >= MAX_NESTING) return this.later(model);
    this.#open.add(model);
    try {
      const generated = ifAllowed(() => this.generate(model)) ?? this.withoutCode(model);
      this.#done.set(model, generated);
      return generated;
    } finally {
      this.#open.delete(model);
    }
  }

  later(model: TypeModel): Generated {
    let target: Generated | undefined;
    return this.forward(() => (target ??= this.of(model)));
  }
}
