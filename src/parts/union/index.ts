import { described, invalidType } from '../../../converters/types/form.js';
import type { Infer, JsonType, TypeDescriptor } from '../../../converters/types/json-type.js';
import { unionCodec } from './codec.js';

/** Picks by JSON kind, tag or literal member, else takes the first type that fits. */
export function oneOf<const Options extends readonly JsonType[]>(
  ...options: Options
): TypeDescriptor<Infer<Options[number]>> {
  if (options.length === 0) return invalidType('oneOf() takes one or more types');
  return described({ kind: 'union', options, createCodec: unionCodec });
}
