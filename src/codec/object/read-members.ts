import { setOwn, type PlainObject } from '../../../converters/support/values.js';
import { UNKNOWN } from '../../model/converters.js';
import type { Creator, MemberModel, ObjectModel } from '../../model/types.js';
import type { Codec, Codecs, Reading } from '../codec.js';
import { INVALID } from '../walk.js';
import { ABSENT, absentArgument, settleAbsent } from './absence.js';
import { addExtensionData, assign, construct, runHooks } from './instance.js';
import { matchKeys, type Match } from './match-keys.js';
import { failNoMembers, forgottenFields, hasNoMembers } from './no-members.js';
import { validated } from './validate.js';

/** `created` is told of the instance before its other members are read, so that they can refer to it. */
export type ReadObject = (
  plain: PlainObject,
  reading: Reading,
  created?: (instance: object) => void,
) => unknown;

/** A member's value in an object that generated code began to read, and hands over to be finished. */
export class AlreadyRead {
  constructor(readonly value: unknown) {}
}

export function isPresent(member: MemberModel, plain: PlainObject, { keys }: Match): boolean {
  const key = keys[member.index];
  return key !== undefined && !(member.nullIsAbsent && plain[key] === null);
}

export function readMember(
  member: MemberModel,
  codec: Codec,
  plain: PlainObject,
  match: Match,
  reading: Reading,
): unknown {
  if (!isPresent(member, plain, match)) return ABSENT;
  const key = match.keys[member.index]!;
  const given = plain[key];
  return validated(
    member,
    given instanceof AlreadyRead ? given.value : reading.at(key, codec, given),
    key,
    reading,
  );
}

export function readExtras(
  plain: PlainObject,
  { extras }: Match,
  codecs: Codecs,
  reading: Reading,
): PlainObject {
  const data: PlainObject = {};
  for (const key of extras) setOwn(data, key, reading.at(key, codecs.of(UNKNOWN), plain[key]));
  return data;
}

/** With references, that of the input, where an `$id` stands before each `$ref` to it. */
export function inReadingOrder(
  members: readonly MemberModel[],
  plain: PlainObject,
  { keys }: Match,
  { settings }: Codecs,
): readonly MemberModel[] {
  if (settings.references !== 'preserve' || members.length < 2) return members;
  const order: unknown[] = Object.keys(plain);
  return [...members].sort((a, b) => order.indexOf(keys[a.index]) - order.indexOf(keys[b.index]));
}

/** Unlike `required`, this holds under `missingMembers: 'ignore'` too, where it still tells creators apart. */
function isNeeded({ reads, options, makeDefault, absentIsNull }: MemberModel): boolean {
  return reads && !options.optional && !makeDefault && !absentIsNull;
}

/** The one with most arguments present, among those that lack none they need; else the one that lacks fewest. */
function chooseCreator({ creators }: ObjectModel, plain: PlainObject, match: Match): Creator {
  if (creators.length === 1) return creators[0];
  const scored = creators.map((creator) => {
    const members = creator.parameters.filter((parameter) => parameter !== 'extension');
    const absent = members.filter((member) => !isPresent(member, plain, match));
    const lacking = absent.filter(isNeeded).length;
    return { creator, lacking, present: members.length - absent.length };
  });
  return scored.sort((a, b) => a.lacking - b.lacking || b.present - a.present)[0].creator;
}

export function membersReader(model: ObjectModel, codecs: Codecs): ReadObject {
  const { members, extension } = model;
  const isEmpty = hasNoMembers(model);
  const memberCodecs = members.map((member) => codecs.of(member.type));
  const assignedAfter = new Map(
    model.creators.map((creator) => [
      creator,
      members.filter((member) => !creator.parameters.includes(member)),
    ]),
  );

  return (plain, reading, created) => {
    const { issueCount } = reading;
    const match = matchKeys(model, plain, reading);
    const creator = chooseCreator(model, plain, match);
    const others = assignedAfter.get(creator)!;
    const extras = extension && readExtras(plain, match, codecs, reading);
    const values = new Array<unknown>(members.length);
    const read = (member: MemberModel): void => {
      values[member.index] = readMember(member, memberCodecs[member.index], plain, match, reading);
    };
    const argumentFor = (parameter: Creator['parameters'][number]): unknown => {
      if (parameter === 'extension') return extras;
      return values[parameter.index] === ABSENT
        ? absentArgument(parameter, plain, reading)
        : values[parameter.index];
    };

    const before = created ? members.filter((member) => creator.parameters.includes(member)) : members;
    inReadingOrder(before, plain, match, codecs).forEach(read);
    // It is built even if another member failed, since only the instance tells which absent ones are missing.
    const args = creator.parameters.map(argumentFor);
    const instance = args.includes(INVALID) ? INVALID : construct(model, creator, args, reading);
    if (created) {
      created(instance === INVALID ? {} : instance);
      inReadingOrder(others, plain, match, codecs).forEach(read);
    }
    if (instance === INVALID) return instance;
    if (isEmpty && forgottenFields(model, instance).some((key) => Object.hasOwn(plain, key)))
      return failNoMembers(model, reading);

    const isSound = reading.issueCount === issueCount;
    for (const member of isSound ? others : []) {
      const value = values[member.index];
      if (value !== ABSENT && member.assignable)
        assign(member, instance, value, reading, match.keys[member.index]!);
    }
    for (const member of others)
      if (values[member.index] === ABSENT) settleAbsent(member, instance, plain, reading);
    if (reading.issueCount > issueCount) return INVALID;
    if (extras && !creator.parameters.includes('extension'))
      addExtensionData(extension, instance, extras, reading);
    return reading.issueCount === issueCount && runHooks(model.onDeserialized, model, instance, reading)
      ? instance
      : INVALID;
  };
}
