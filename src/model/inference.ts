import { isPlainObject } from '../../converters/support/values.js';
import type { Class } from '../../converters/types/json-type.js';
import type { MemberDeclaration } from '../../decorators/declaration.js';
import { lineageOf } from '../../decorators/store.js';
import { classOf, isClass, type ModelContext } from './context.js';
import { PRIMITIVES } from './converters.js';
import type { Initial } from './types.js';

function declaredType(member: MemberDeclaration | undefined): { type: unknown } | undefined {
  return (
    member && ('type' in member.options ? { type: member.options.type } : declaredType(member.overridden))
  );
}

/** Whether a built-in class says too little to be a type. */
export function isVague(type: unknown): boolean {
  return ([Array, Map, Set, Object, Function] as unknown[]).includes(type);
}

function specificClassOf(value: unknown): Class | undefined {
  if (value === null || value === undefined || typeof value === 'function' || typeof value === 'symbol')
    return undefined;
  const type = classOf(value);
  return type && !isVague(type) ? type : undefined;
}

/** For an enum tsc emits `Number` or `String`, while Bun, Deno and swc may give the enum itself. */
function emittedType({ designType }: MemberDeclaration): unknown {
  if (!isPlainObject(designType)) return designType;
  const values = Object.values(designType);
  const isReverseMapping = (value: unknown): boolean =>
    typeof value === 'string' && typeof designType[value] === 'number';
  const kinds = new Set(values.filter((value) => !isReverseMapping(value)).map(specificClassOf));
  return kinds.size === 1 && (kinds.has(Number) || kinds.has(String)) ? [...kinds][0] : undefined;
}

/** The type of a member, by its declaration, emitted metadata or initial value; `undefined` if none tells. */
export function inferType(
  member: MemberDeclaration,
  initial: () => Initial,
  context: Pick<ModelContext, 'declarationOf'>,
): { type: unknown } | undefined {
  if ('type' in member.options) return { type: member.options.type };
  const designType = emittedType(member);
  const emitted = isClass(designType) && !isVague(designType) ? { type: designType } : undefined;
  // An override may narrow a class. Other emitted types know less than the declaration that it overrides.
  if (emitted && !PRIMITIVES.has(designType) && context.declarationOf(emitted.type)) return emitted;
  const known = declaredType(member) ?? emitted;
  if (known) return known;
  const start = initial();
  const type = start.known ? specificClassOf(start.value) : undefined;
  // The field may be declared as the parent class, which would have been the type.
  if (type && member.hasLostMetadata && lineageOf(type).length > 1) return undefined;
  return type && { type };
}
