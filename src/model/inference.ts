import type { Class } from '../../converters/types/json-type.js';
import { isObject, isPlainObject, type PlainObject } from '../../converters/support/values.js';
import type { Declaration, MemberDeclaration } from '../../decorators/declaration.js';
import { classOf, isClass, type ModelContext } from './context.js';
import { PRIMITIVES } from './converters.js';
import type { Initial } from './types.js';
import { isVague } from './unmapped.js';

function declaredType(member: MemberDeclaration | undefined): { type: unknown } | undefined {
  return (
    member && ('type' in member.options ? { type: member.options.type } : declaredType(member.overridden))
  );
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
  context: ModelContext,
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
  return type && { type };
}

/** The decorator to write, as far as a member's initial value or emitted type shows. */
export function exampleDecorator(member: MemberDeclaration, initial: Initial): string {
  const value = initial.known ? initial.value : undefined;
  const type = isObject(value) ? value.constructor : member.designType;
  if (value === null) return '@JsonMember(nullable(String))';
  if (Array.isArray(value) || type === Array) return '@JsonMember([String])';
  if (type === Map) return '@JsonMember(mapOf(String, Number))';
  if (type === Set) return '@JsonMember(setOf(String))';
  if (!isObject(value)) return '@JsonMember(String)';
  return Object.keys(value).length > 0 ? '@JsonMember(shape({ … }))' : '@JsonMember(recordOf(String))';
}

/** The declared members, with each other field that has an initial value in its place among them. */
export function withAllFields(type: Class, declaration: Declaration, sample: object): MemberDeclaration[] {
  const members = [...declaration.members];
  let place = members.length;
  for (const key of Object.keys(sample).reverse()) {
    const declared = members.findIndex((member) => member.key === key && !member.isStatic);
    const value = (sample as PlainObject)[key];
    const isData = value !== undefined && typeof value !== 'function';
    if (declared >= 0) place = declared;
    else if (isData && !declaration.extension.some((each) => each.key === key)) {
      members.splice(place, 0, { key, owner: type, options: {} });
    }
  }
  return members;
}
