import { override } from '../text/settings.js';
import type { Engine } from './engine.js';
import {
  checkCallOptions,
  checkOptionsOfWriting,
  type CallSettings,
  type JsonOptions,
  type JsonWriteOptions,
} from './options.js';
import type { Plan } from './plan.js';
import { mappingOptionsIn } from './variations.js';

/** The usual options of a call that writes, which need neither checking nor applying. */
function hasOnlyType(options: JsonWriteOptions): boolean {
  for (const name in options) if (name !== 'type') return false;
  return options?.type !== undefined;
}

/** All the options in force for a serializer or for one call. */
export class Configuration {
  constructor(
    readonly engine: Engine,
    readonly settings: CallSettings,
  ) {}

  #with(options: JsonOptions): this {
    const mapping = mappingOptionsIn(options);
    const Same = this.constructor as new (engine: Engine, settings: CallSettings) => this;
    return new Same(mapping ? this.engine.with(mapping) : this.engine, override(this.settings, options));
  }

  forReading(options: JsonOptions | undefined): this {
    if (options === undefined) return this;
    checkCallOptions(options, this.engine.parts.optionRules);
    return this.#with(options);
  }

  forWriting(options: JsonWriteOptions | undefined): this {
    if (options === undefined || hasOnlyType(options)) return this;
    checkOptionsOfWriting(options, this.engine.parts.optionRules);
    return this.#with(options);
  }

  planForWriting(value: unknown, options: JsonWriteOptions | undefined): Plan {
    return options?.type === undefined
      ? this.engine.planForValue(value)
      : this.engine.planForType(options.type);
  }
}
