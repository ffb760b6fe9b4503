import type { PlainObject } from '../../../converters/support/values.js';
import { pathOfMember } from '../../model/member.js';
import type { Creator, MemberModel, ObjectModel } from '../../model/types.js';
import type { Codec, Codecs, Reading } from '../codec.js';
import { INVALID } from '../walk.js';
import { ABSENT, absentArgument, settleAbsent } from './absence.js';
import { codecFor, featuresOf, type ReadObject } from './feature.js';
import { assign, construct } from './instance.js';
import { matchKeys, type Match } from './match-keys.js';
import { failNoMembers, forgottenFields, hasNoMembers } from './no-members.js';

/** A member's value in an object that generated code began to read, and hands over to be finished. */
export class AlreadyRead {
  constructor(readonly value: unknown) {}
}

/** What the input's value counts as. Under `emptyAsAbsent`, an empty string may count as `null` or `undefined`. */
export function inputOf(member: MemberModel, given: unknown): unknown {
  return given === '' && member.replaceEmpty ? member.replaceEmpty() : given;
}

/** Whether a value of the input gives the member one, and does not count as absent. */
export function isValueFor(member: MemberModel, given: unknown): boolean {
  const input = inputOf(member, given);
  return input !== undefined && !(member.nullIsAbsent && input === null);
}

export function isPresent(member: MemberModel, plain: PlainObject, { keys, spots }: Match): boolean {
  if (member.keyPath) return !!spots![member.index]?.isPresent;
  const key = keys[member.index];
  return key !== undefined && isValueFor(member, plain[key]);
}

export function readMember(
  member: MemberModel,
  codec: Codec,
  plain: PlainObject,
  match: Match,
  reading: Reading,
): unknown {
  if (!isPresent(member, plain, match)) return ABSENT;
  const spot = match.spots?.[member.index];
  const key = match.keys[member.index]!;
  const given = spot ? undefined : inputOf(member, plain[key]);
  const value = spot
    ? spot.read(codec)
    : given instanceof AlreadyRead
      ? given.value
      : reading.at(key, codecFor(member, codec, given), given);
  return member.validate ? member.validate(value, spot?.keys ?? [key], reading as never) : value;
}

/** Reads an object's members, and makes the instance. */
export function membersReader(model: ObjectModel, codecs: Codecs): ReadObject {
  const { members, creators } = model;
  const { references } = codecs;
  const { placement, extension, creators: chooser } = featuresOf(model);
  const isEmpty = hasNoMembers(model);
  const memberCodecs = members.map((member) => codecs.of(member.type));
  const assignedAfter = new Map(
    creators.map((creator) => [creator, members.filter((member) => !creator.parameters.includes(member))]),
  );

  return (plain, reading, created) => {
    const { issueCount } = reading;
    let match = matchKeys(model, plain, reading);
    if (placement) [plain, match] = placement.locate(model, plain, match, reading);
    const creator = chooser?.choose(creators, (member) => isPresent(member, plain, match)) ?? creators[0];
    const others = assignedAfter.get(creator)!;
    const extras = extension?.read(plain, match.extras, codecs, reading);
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
    references.inReadingOrder(before, plain, match.keys).forEach(read);
    // It is built even if another member failed, since only the instance tells which absent ones are missing.
    const args = creator.parameters.map(argumentFor);
    const instance = args.includes(INVALID) ? INVALID : construct(model, creator, args, reading);
    if (created) {
      created(instance === INVALID ? {} : instance);
      references.inReadingOrder(others, plain, match.keys).forEach(read);
    }
    if (instance === INVALID) {
      const absent = others.filter((member) => values[member.index] === ABSENT);
      chooser?.findMissing(absent, plain, { model, creator, args, codecs }, reading);
      return instance;
    }
    if (isEmpty && forgottenFields(model, instance).some((key) => Object.hasOwn(plain, key)))
      return failNoMembers(model, reading);

    const isSound = reading.issueCount === issueCount;
    for (const member of isSound ? others : []) {
      const value = values[member.index];
      if (value !== ABSENT && member.assignable)
        assign(member, instance, value, reading, ...pathOfMember(member, match.keys[member.index]));
    }
    for (const member of others)
      if (values[member.index] === ABSENT) settleAbsent(member, instance, plain, reading);
    if (reading.issueCount > issueCount) return INVALID;
    if (extras && !creator.parameters.includes('extension'))
      extension!.store(model.extension!, instance, extras, reading);
    return reading.issueCount === issueCount ? instance : INVALID;
  };
}
