import type { Class } from '../../converters/types/json-type.js';
import { isPlainObject } from '../../converters/support/values.js';
import { kindOf, quote } from '../../converters/support/wording.js';
import { nameOf } from './context.js';

/** The built-in classes that say too little to be a type, and what to write instead. */
const VAGUE_CLASSES = new Map<unknown, string>([
  [Array, '[T]'],
  [Map, 'mapOf(K, V)'],
  [Set, 'setOf(T)'],
  [Object, 'shape({ … }), recordOf(T) or unknown()'],
]);

/** A key of a converter that is unfinished, or has the method names of another library. */
const CONVERTER_KEY = /^((to|from)(Json|JSON)|(de)?serializer?)$/;

export function isVague(type: unknown): boolean {
  return VAGUE_CLASSES.has(type) || type === Function;
}

/** `() => T` as a compiler writes it for old browsers, which gives it a prototype, as a class has. */
export function isCompiledArrow(type: unknown): type is () => unknown {
  const source = Function.prototype.toString.call(type);
  return /^function ?\w*\(\)\s*\{\s*return\b/.test(source) && !/\bthis\b/.test(source);
}

export function notATypeMessage(given: unknown): string {
  let hint = '';
  if (typeof given === 'string') {
    hint = `; a JSON name is given as { name: ${quote(given)} }, a constant as literal(${quote(given)})`;
  } else if (isPlainObject(given)) {
    hint = Object.keys(given).some((key) => CONVERTER_KEY.test(key))
      ? '; a converter needs the functions toJson and fromJson'
      : '; for an enum write enumOf(E), for a table of members shape({ … })';
  }
  return `expected a type, got ${kindOf(given)}${hint}`;
}

export function unmappedMessage(type: Class): string {
  const instead = VAGUE_CLASSES.get(type);
  if (instead) return `${nameOf(type)} does not say what it holds; write ${instead}`;
  // Our own builders are plain functions, which look like classes until they are called.
  const isBuilder = /^[a-z]{3}/.test(type.name) && !/^class\b/.test(Function.prototype.toString.call(type));
  if (isBuilder) return `${type.name} is a function, not a type; call it, as in ${type.name}()`;
  return `${nameOf(type)} has neither a model nor a converter; add @JsonObject() and @JsonMember to it, or register a converter`;
}
