import type { ConverterContext, ConverterOptions } from '../../converters/converter.js';
import { ConverterFailure } from '../codec/walk.js';

export type Serializer = NonNullable<ConverterContext['serializer']>;

/** `forEach(context.fail)` would pass a number as the second argument. */
function fail(message: string, publicMessage?: unknown): never {
  throw new ConverterFailure(message, typeof publicMessage === 'string' ? publicMessage : message);
}

/** What converters are handed during the calls that have one set of options. */
export class CallContext implements ConverterContext {
  readonly fail = fail;
  readonly #makeSerializer: () => Serializer;
  #serializer: Serializer | undefined;

  constructor(
    readonly options: ConverterOptions,
    makeSerializer: () => Serializer,
  ) {
    this.#makeSerializer = makeSerializer;
    Object.freeze(this);
  }

  /** Few converters ask for it, so it is made only then. */
  get serializer(): Serializer {
    return (this.#serializer ??= this.#makeSerializer());
  }
}
