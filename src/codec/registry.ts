import type { ConverterContext } from '../../converters/converter.js';
import { Resolver } from '../model/resolver.js';
import type { MappingSettings } from '../model/settings.js';
import type { TypeModel } from '../model/types.js';
import { arrayCodec, tupleCodec } from './arrays.js';
import type { Codec, Codecs } from './codec.js';
import { convertedCodec } from './converted.js';
import { pairsCodec, recordCodec } from './dictionaries.js';
import { bigintCodec, decimalCodec } from './exact-numbers.js';
import { hierarchyCodec } from './hierarchy.js';
import { intCodec, numberCodec } from './numbers.js';
import { objectCodec } from './object/object.js';
import { booleanCodec, literalCodec, nullableCodec, stringCodec } from './primitives.js';
import { runtimeCodec } from './runtime.js';
import { unionCodec } from './union.js';
import { unknownCodec } from './unknown.js';
import { ConverterFailure } from './walk.js';

function makeCodec(model: TypeModel, codecs: Codecs): Codec {
  const { settings } = codecs;
  switch (model.kind) {
    case 'string':
      return stringCodec(settings);
    case 'boolean':
      return booleanCodec(settings);
    case 'number':
      return numberCodec(settings);
    case 'int':
      return intCodec(model, settings);
    case 'bigint':
      return bigintCodec(model, settings);
    case 'decimal':
      return decimalCodec(model, settings);
    case 'literal':
      return literalCodec(model, settings);
    case 'unknown':
      return unknownCodec(model, settings);
    case 'runtime':
      return runtimeCodec(model, codecs);
    case 'array':
      return arrayCodec(model, codecs.of(model.item), codecs);
    case 'tuple':
      return tupleCodec(model, codecs);
    case 'record':
      return recordCodec(model, codecs);
    case 'pairs':
      return pairsCodec(model, codecs);
    case 'nullable':
      return nullableCodec(codecs.of(model.inner));
    case 'union':
      return unionCodec(model, codecs);
    case 'alias':
      return makeCodec(model.target, codecs);
    case 'converted':
      return convertedCodec(model, codecs);
    case 'object':
      return objectCodec(model, codecs);
    case 'hierarchy':
      return hierarchyCodec(model, codecs);
  }
}

function fail(message: string): never {
  throw new ConverterFailure(message);
}

/** The codecs of one set of options. */
export class CodecRegistry implements Codecs {
  readonly context: ConverterContext;
  readonly #codecs = new WeakMap<TypeModel, Codec>();

  constructor(
    readonly settings: MappingSettings,
    readonly resolver = new Resolver(settings),
  ) {
    this.context = Object.freeze({ fail, options: settings });
  }

  /** What one codec uses for the values inside its own. A subclass may put something faster there. */
  of(model: TypeModel): Codec {
    return this.own(model);
  }

  /** Each codec is made when it first runs. That lets types recur, and generated code rarely needs one. */
  own(model: TypeModel): Codec {
    const known = this.#codecs.get(model);
    if (known) return known;
    const made = (): Codec => Object.assign(codec, makeCodec(model, this));
    const codec: Codec = {
      read: (plain, reading) => made().read(plain, reading),
      write: (value, writing) => made().write(value, writing),
    };
    this.#codecs.set(model, codec);
    return codec;
  }
}
