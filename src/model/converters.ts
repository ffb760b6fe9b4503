import { isConverter, type JsonConverter } from '../../converters/converter.js';
import { cached } from '../../converters/support/cached.js';
import { isDateClass, isUrlClass } from '../../converters/support/values.js';
import { kindOf } from '../../converters/support/wording.js';
import { formOf } from '../../converters/types/form.js';
import type { Class } from '../../converters/types/json-type.js';
import { ownDeclarationsOf } from '../../decorators/declaration.js';
import { memberOptionsOf, type JsonMemberOptions } from '../../decorators/options.js';
import { isClass, nameOf, type ModelContext } from './context.js';
import type { ModelParts } from './parts.js';
import type { MappingSettings } from './settings.js';
import type { Scope, TypeModel } from './types.js';

export const PRIMITIVES = new Map<unknown, TypeModel>([
  [String, { kind: 'string' }],
  [Number, { kind: 'number' }],
  [Boolean, { kind: 'boolean' }],
  [BigInt, { kind: 'bigint', as: 'number' }],
]);

export const UNKNOWN: TypeModel = { kind: 'unknown', exact: false };
export const RUNTIME: TypeModel = { kind: 'runtime' };

const instanceOf = cached((type: Class) => new (type as new () => JsonConverter)());

/** A converter as it is, or the one instance of a class that implements the interface. */
export function asConverter(value: unknown): JsonConverter | undefined {
  if (isClass(value) && isConverter(value.prototype)) return instanceOf(value);
  return isConverter(value) ? value : undefined;
}

/** There may be several of `Date` and `URL`, such as a fake and the real one. The global stands for them all. */
function globalFor(type: Class): Class {
  if (isDateClass(type)) return Date;
  return isUrlClass(type) ? (globalThis.URL ?? type) : type;
}

function registeredConverter(declared: Class, settings: MappingSettings): JsonConverter | undefined {
  const type = globalFor(declared);
  for (const entry of settings.converters) {
    const converter = asConverter(entry);
    if (converter?.for && globalFor(converter.for as Class) === type) return converter;
    if (converter && !converter.for)
      throw new Error(
        `${nameOf(entry as Class)} is among the converters, so it must name its class in \`for\``,
      );
    const made = converter ? undefined : (entry as (type: Class) => unknown)(type);
    if (isConverter(made)) return made;
    if (made) throw new Error(`a converter factory returned ${kindOf(made)} for ${nameOf(type)}`);
  }
  return undefined;
}

function declaredConverter(type: Class, settings: MappingSettings): JsonConverter | undefined {
  const declared = ownDeclarationsOf(type, settings.annotations)?.options?.converter;
  if (declared === undefined) return undefined;
  const converter =
    asConverter(declared) ?? (typeof declared === 'function' && asConverter((declared as () => unknown)()));
  if (converter) return converter;
  throw new Error(`the converter option of ${nameOf(type)} gives no converter; write () => yourConverter`);
}

/** The converter of a class, in the order of precedence. Throws what a factory or a thunk throws. */
export function findConverter(
  type: Class,
  settings: MappingSettings,
  parts: Pick<ModelParts, 'builtInConverter'>,
): JsonConverter | undefined {
  return (
    registeredConverter(type, settings) ?? declaredConverter(type, settings) ?? parts.builtInConverter(type)
  );
}

/**
 * A primitive that a wire type names directly is the JSON value itself. Otherwise a converter registered for
 * `String` would apply to its own wire type, and to the text of every date.
 */
export function resolveWire(wire: unknown, context: ModelContext, scope: Scope, where: string): TypeModel {
  const form = formOf(wire);
  const resolve = (type: unknown): TypeModel => resolveWire(type, context, scope, where);
  if (form?.kind === 'nullable') return { ...form, inner: resolve(form.inner) };
  if (form?.kind === 'union') return { ...form, options: form.options.map(resolve) };
  return PRIMITIVES.get(wire) ?? context.resolve(wire, scope, where);
}

/** Whether every value of a wire type holds one of this class, so that converting that one too would never end. */
export function alwaysHolds(wire: unknown, type: Class, context: ModelContext): boolean {
  const reached = new Set([wire]);
  for (const each of reached) {
    const form = formOf(each);
    let members: JsonMemberOptions[] = [];
    if (form?.kind === 'tuple') members = form.items.map(memberOptionsOf);
    else if (form?.kind === 'shape') members = Object.values(form.members).map(memberOptionsOf);
    else if (isClass(each))
      members = context.declarationOf(each)?.members.map(({ options }) => options) ?? [];
    else if (typeof each === 'function') reached.add((each as () => unknown)());
    for (const member of members) if (!member.optional && !('default' in member)) reached.add(member.type);
  }
  return reached.has(type);
}
