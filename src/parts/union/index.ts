import { described, invalidType } from '../../../converters/types/form.js';
import type { Infer, JsonType, TypeDescriptor } from '../../../converters/types/json-type.js';
import { unionCodec } from './codec.js';

/**
 * Picks by JSON kind, tag or literal member. Otherwise it takes the first type that fits, unless that one drops a key
 * that a later class or shape reads, or rounds a number that a later type keeps.
 */
export function oneOf<const Options extends readonly JsonType[]>(
  ...options: Options
): TypeDescriptor<Infer<Options[number]>> {
  if (options.length === 0) return invalidType('oneOf() takes one or more types');
  return described({ kind: 'union', options, createCodec: unionCodec });
}
