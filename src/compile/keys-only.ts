import type { Codec, Codecs } from '../codec/codec.js';
import { pairsCodec, recordCodec } from '../codec/dictionaries.js';
import type { ModelOf, TypeModel } from '../model/types.js';

const UNTOUCHED: TypeModel = { kind: 'unknown', exact: false };
const untouched: Codec = { read: (plain) => plain, write: (value) => value };

/** The codec of a dictionary that converts and checks its keys, and leaves its values to generated code. */
export function keysOnlyCodec(model: ModelOf<'pairs' | 'record'>, codecs: Codecs): Codec {
  const forKeys: Codecs = { ...codecs, of: (each) => (each === UNTOUCHED ? untouched : codecs.of(each)) };
  return model.kind === 'pairs'
    ? pairsCodec({ ...model, value: UNTOUCHED }, forKeys)
    : recordCodec({ ...model, value: UNTOUCHED }, forKeys);
}
