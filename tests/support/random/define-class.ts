// Turns the description of a class into a real one.
import { defineJsonObject, JsonConstructor, JsonExtensionData } from 'jsonloom';
import { JsonOnDeserialized, JsonOnSerializing } from 'jsonloom';
import type { Context } from './context.js';
import { memberSource, type Member } from './members.js';
import type { Names } from './names.js';
import { put, sourceOf } from './sort.js';

export const EXTRA = 'extraData';

export interface Blueprint {
  readonly name: string;
  readonly parent?: Blueprint;
  readonly names: Names;
  /** Inherited ones first. */
  readonly members: Member[];
  readonly options;
  hasExtension?: boolean;
  hasHooks?: boolean;
  isFrozen?: boolean;
  /** It is only constructed for the initial values of a derived class, which is not counted among the calls. */
  isSource?: boolean;
  isFlattened?: boolean;
  /** The properties that `new` takes. */
  parameters: string[];
  /** Which of them each way to create it takes: the constructor, or a static factory. */
  creators: { names: string[]; isFactory: boolean }[];
  type?;
}

const ORIGIN = class {};

function store(instance, { key, form }: Member, value: unknown): void {
  if (form === 'accessor') instance.stored[key] = value;
  else if (!form && value !== undefined) put(instance, key, value);
}

function initialise(instance, { members, parameters, hasExtension, isFrozen }: Blueprint, args): void {
  if (members.some((member) => member.form === 'accessor')) instance.stored = {};
  for (const member of members) {
    const argument = args[parameters.indexOf(member.key)];
    store(instance, member, argument === undefined ? member.initial?.() : argument);
  }
  if (hasExtension) instance[EXTRA] = args[parameters.indexOf(EXTRA)] ?? {};
  if (isFrozen) Object.freeze(instance);
}

function defineAccessor({ type }: Blueprint, { key, form, initial }: Member, { calls }: Context): void {
  const halves = {
    get(this: { stored }) {
      return this.stored[key];
    },
    set(this: { stored }, value) {
      calls.push('set');
      this.stored[key] = value;
    },
  };
  Object.defineProperty(type.prototype, key, form === 'getter' ? { get: initial } : halves);
}

function defineMethod(holder: object, key: string, value, decorator): void {
  const descriptor = { value, writable: true, configurable: true };
  Object.defineProperty(holder, key, descriptor);
  decorator(holder, key, descriptor);
}

function defineCreators({ type, creators, parameters }: Blueprint): void {
  for (const [index, { names, isFactory }] of creators.entries()) {
    const factory = (...args) => new type(...parameters.map((name) => args[names.indexOf(name)]));
    if (isFactory) defineMethod(type, `create${index}`, factory, JsonConstructor(...names));
    else JsonConstructor(...names)(type);
  }
}

function describe(blueprint: Blueprint, own: Member[]): string {
  const { name, parent, options, creators, isFrozen, hasExtension, hasHooks } = blueprint;
  return (
    [
      `@JsonObject(${sourceOf(options)}) class ${name}${parent ? ` extends ${parent.name}` : ''} {`,
      ...own.map(memberSource),
      ...creators.map(
        ({ names, isFactory }) =>
          `@JsonConstructor(...${sourceOf(names)}) ${isFactory ? 'static factory' : 'constructor'};`,
      ),
      ...Object.entries({ isFrozen, hasExtension, hasHooks }).flatMap(([flag, isOn]) =>
        isOn ? `// ${flag}` : [],
      ),
    ].join('\n  ') + '\n}'
  );
}

export function defineClass(blueprint: Blueprint, context: Context): void {
  const { name, parent } = blueprint;
  const { calls } = context;
  const type = class extends (parent?.type ?? ORIGIN) {
    constructor(...args) {
      super();
      if (new.target !== type) return;
      if (!blueprint.isSource) calls.push(`new ${name}`);
      initialise(this, blueprint, args);
    }
  };
  blueprint.type = Object.defineProperty(type, 'name', { value: name });
  const own = blueprint.members.slice(parent?.members.length ?? 0);
  const members = {};
  for (const member of own) {
    if (member.form) defineAccessor(blueprint, member, context);
    put(members, member.key, { type: member.sort.type, ...member.options });
  }
  // Half of the classes say by options what the others say by decorators.
  const byOptions = own.length % 2 === 1;
  const roles = {};
  if (blueprint.hasExtension && !parent?.hasExtension) {
    if (byOptions) roles.extensionData = EXTRA;
    else JsonExtensionData()(type.prototype, EXTRA);
  }
  if (blueprint.hasHooks) {
    const asOption = (role) => (_, key) => (roles[role] = key);
    const [after, before] = byOptions
      ? ['onDeserialized', 'onSerializing'].map(asOption)
      : [JsonOnDeserialized(), JsonOnSerializing()];
    defineMethod(type.prototype, `after${name}`, () => calls.push(`after ${name}`), after);
    defineMethod(type.prototype, `before${name}`, () => calls.push(`before ${name}`), before);
  }
  const [creator, ...others] = blueprint.creators;
  if (byOptions && creator && !creator.isFactory && others.length === 0)
    roles.constructorArguments = creator.names;
  else defineCreators(blueprint);
  defineJsonObject(type, { ...blueprint.options, ...roles, members });
  context.sources.push(describe(blueprint, own));
}
