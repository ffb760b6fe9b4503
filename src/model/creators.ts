import type { Class } from '../../converters/types/json-type.js';
import type { Declaration, Property } from '../../decorators/declaration.js';
import type { MemberDraft } from './member.js';
import type { MappingSettings } from './settings.js';
import { plainKey } from './slots.js';
import type { Creator } from './types.js';

type Constructor = new (...args: unknown[]) => object;

/** `@JsonConstructor` names a `#private` member with or without its `#`. */
export function isNamedBy(name: unknown, property: Pick<Property, 'key' | 'access'>): boolean {
  return name === property.key || name === plainKey(property);
}

export function argumentRole(property: Property, { creators }: Declaration): MemberDraft['argumentOf'] {
  if (!creators.some(({ names }) => names.some((name) => isNamedBy(name, property)))) return undefined;
  return creators.length === 1 ? 'the only' : 'some';
}

/** Makes an instance with `new`, or with the serializer's `instantiate`. */
export function constructorCreator(
  type: Class,
  parameters: Creator['parameters'],
  { instantiate }: MappingSettings,
): Creator {
  const create: Creator['create'] = instantiate
    ? (args) => instantiate(type as Constructor, args)
    : (args) => new (type as Constructor)(...args);
  return { parameters, isPlainNew: !instantiate, create };
}

export const SHAPE_CREATOR: Creator = { parameters: [], isPlainNew: true, create: () => ({}) };
