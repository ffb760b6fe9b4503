import type { Class } from '../../converters/types/json-type.js';
import { show, suggest } from '../../converters/support/wording.js';
import type { CreatorDeclaration, Declaration, Property } from '../../decorators/declaration.js';
import type { ModelContext } from './context.js';
import type { MemberDraft } from './member.js';
import { plainKey } from './slots.js';
import type { Creator, Hook, ObjectModel } from './types.js';

type Method = (...args: unknown[]) => unknown;
type Constructor = new (...args: unknown[]) => object;

/** `@JsonConstructor` names a `#private` member with or without its `#`. */
function isNamedBy(name: unknown, property: Pick<Property, 'key' | 'access'>): boolean {
  return name === property.key || name === plainKey(property);
}

export function argumentRole(property: Property, { creators }: Declaration): MemberDraft['argumentOf'] {
  if (!creators.some(({ names }) => names.some((name) => isNamedBy(name, property)))) return undefined;
  return creators.length === 1 ? 'the only' : 'some';
}

function methodOf({ key, access }: Property, holder: object): Method {
  return (access ? access.get!(holder) : (holder as Record<string | symbol, unknown>)[key]) as Method;
}

function parametersOf(
  names: readonly unknown[],
  model: ObjectModel,
  context: ModelContext,
): Creator['parameters'] {
  const { members, extension } = model;
  return names.flatMap((name): Creator['parameters'] => {
    const member = members.find((each) => each.key === name) ?? members.find((each) => isNamedBy(name, each));
    if (member) return [member];
    if (extension && isNamedBy(name, extension)) return ['extension'];
    const hint =
      suggest(String(name), members.map(plainKey)) ||
      '; declare it with @JsonMember, or in @JsonObject({ members })';
    context.refuse(
      model.name,
      `@JsonConstructor names ${show(name)}, which is not a member's property${hint}`,
    );
    return [];
  });
}

function creatorOf(
  { names, factory }: CreatorDeclaration,
  model: ObjectModel,
  context: ModelContext,
): Creator {
  const type = model.class as Class as Constructor;
  const { instantiate } = context.settings;
  const parameters = parametersOf(names, model, context);
  if (!factory) {
    const create: Creator['create'] = instantiate
      ? (args) => instantiate(type, args)
      : (args) => new type(...args);
    return { parameters, isPlainNew: !instantiate, create };
  }
  if (!factory.isStatic || typeof methodOf(factory, type) !== 'function') {
    context.refuse(
      `${model.name}.${String(factory.key)}`,
      '@JsonConstructor belongs on the class or on a static method',
    );
  }
  return { parameters, isPlainNew: false, create: (args) => methodOf(factory, type).apply(type, args) };
}

export function creatorsOf(model: ObjectModel, { creators }: Declaration, context: ModelContext): Creator[] {
  return (creators.length > 0 ? creators : [{ names: [] }]).map((creator) =>
    creatorOf(creator, model, context),
  );
}

/** A hook is looked up on each instance, so an override runs in its place. */
export function hooksOf(methods: readonly Property[], model: ObjectModel, context: ModelContext): Hook[] {
  return methods.map((method) => {
    if (method.isStatic || (!method.access && !(method.key in model.class!.prototype))) {
      context.refuse(`${model.name}.${String(method.key)}`, 'a hook belongs on an instance method');
    }
    return (instance) => methodOf(method, instance).call(instance);
  });
}
