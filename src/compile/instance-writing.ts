// The statements that take an instance apart, which the plain and the byte writer share.
import { hasNoMembers } from '../codec/object/no-members.js';
import { VERSION_KEY, type MemberModel, type ModelOf, type ObjectModel, type Tag } from '../model/types.js';
import { IS_OBJECT } from './value-tests.js';
import { giveUp } from './hand-over.js';
import { literal, property, type Code, type Unit } from './unit.js';

/** Objects whose keys are not all known beforehand are left to the codec. */
export function hasFixedKeys(model: ObjectModel): boolean {
  return !model.extension && !model.tagging?.isFallback && !hasNoMembers(model);
}

/** Whether `value` is exactly the class, or a plain object that can be written as it. */
export function isWritableAs(model: ObjectModel, unit: Unit): Code {
  const prototypes = model.class ? [model.class.prototype as object] : [];
  if (model.onSerializing.length === 0) prototypes.push(Object.prototype);
  const tests = prototypes.map((prototype) => `Object.getPrototypeOf(value) === ${unit.constant(prototype)}`);
  return `${IS_OBJECT} && (${tests.join(' || ')}) && depth < walk.maxDepth`;
}

export function memberValue({ access, key }: MemberModel, unit: Unit): Code {
  return access ? unit.call(access.get!, 'value') : property(unit, 'value', key);
}

/** When a member whose value is in `held` is written; `undefined` if always. Its type refuses a required `undefined`. */
export function writeCondition(member: MemberModel, held: Code, unit: Unit): Code | undefined {
  const conditions = member.omit ? [`!${unit.call(member.omit, held, 'value')}`] : [];
  if (!member.required) conditions.push(`${held} !== undefined`);
  return conditions.join(' && ') || undefined;
}

/** Runs the hooks, and checks that a member that holds the tag agrees with it. `plainOf` writes that member. */
export function beforeWriting(
  model: ObjectModel,
  unit: Unit,
  plainOf: (member: MemberModel, held: Code) => Code,
): Code {
  const hooks = model.onSerializing.map((hook) => `${unit.call(hook, 'value')};`).join('\n');
  const { member, tag } = model.tagging ?? {};
  if (!member?.writes) return hooks;
  const held = unit.local();
  const isWritten = `${writeCondition(member, held, unit) ?? 'true'} && ${held} !== undefined`;
  return `${hooks} ${held} = ${memberValue(member, unit)};
    if (${isWritten} && ${plainOf(member, held)} !== ${literal(tag!)}) ${unit.call(giveUp)};`;
}

/** The members that follow the tag and the version. */
export function writtenMembers({ members, tagging }: ObjectModel): MemberModel[] {
  return members.filter((member) => member.writes && member !== tagging?.member);
}

/** The keys that the format puts before the members, with their values. */
export function formatEntries({ tagging, versioning }: ObjectModel): [name: string, value: Tag][] {
  const entries: [string, Tag][] = tagging ? [[tagging.discriminator, tagging.tag!]] : [];
  return versioning ? [...entries, [VERSION_KEY, versioning.version]] : entries;
}

/** The statements that choose among tagged classes by the prototype of `value`. */
export function dispatchByClass(
  model: ModelOf<'hierarchy'>,
  unit: Unit,
  write: (variant: ObjectModel) => Code,
): Code {
  const variants = [...model.variants.values()].filter((variant) => variant !== model.fallback);
  const cases = variants.map(
    (variant) => `case ${unit.constant(variant.class!.prototype)}: return ${write(variant)};`,
  );
  return `if (${IS_OBJECT}) switch (Object.getPrototypeOf(value)) { ${cases.join('\n')} }`;
}
