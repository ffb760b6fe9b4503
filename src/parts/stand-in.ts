// Only an instance tells which members have initial values, and there is none when a constructor's argument is bad.

import type { PlainObject } from '../../converters/support/values.js';
import type { Codecs, Reading } from '../codec/codec.js';
import { settleAbsent } from '../codec/object/absence.js';
import type { FailedCreation } from '../codec/object/feature.js';
import { construct } from '../codec/object/instance.js';
import { INVALID } from '../codec/walk.js';
import type { MemberModel } from '../model/types.js';

const SIMPLE_INPUTS = ['', 0, false, null, [], {}, '1970-01-01T00:00:00Z', 1];

/** The first simple input that the member accepts. So a constructor still sees only what some input could give it. */
function simpleValueOf(member: MemberModel, codecs: Codecs, reading: Reading): unknown {
  for (const input of SIMPLE_INPUTS) {
    const read = reading.at(member.name, codecs.of(member.type), input);
    const value = member.validate ? member.validate(read, [member.name], reading as never) : read;
    if (value !== INVALID) return value;
  }
  return INVALID;
}

/**
 * An instance to look at and drop, made with simple values for the bad arguments. If none was bad, the constructor
 * itself refused, and all are replaced. Gives an empty object if that fails too.
 */
function standInFor({ model, creator, args, codecs }: FailedCreation, reading: Reading): object {
  const keepsGood = args.includes(INVALID);
  const instance = reading.trial(() => {
    const replaced = creator.parameters.map((parameter, index) =>
      parameter === 'extension' || (keepsGood && args[index] !== INVALID)
        ? args[index]
        : simpleValueOf(parameter, codecs, reading),
    );
    return replaced.includes(INVALID) ? INVALID : construct(model, creator, replaced, reading);
  });
  return instance === INVALID ? {} : (instance as object);
}

export function findMissing(
  absent: readonly MemberModel[],
  plain: PlainObject,
  attempt: FailedCreation,
  reading: Reading,
): void {
  const doubtful = absent.filter((member) => member.required && !member.absentIsNull);
  // A trial has already failed, and keeps no issues.
  if (doubtful.length === 0 || reading.isInTrial) return;
  const standIn = standInFor(attempt, reading);
  for (const member of doubtful) settleAbsent(member, standIn, plain, reading);
}
