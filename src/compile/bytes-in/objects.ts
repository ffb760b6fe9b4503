import { setOwn, type PlainObject } from '../../../converters/support/values.js';
import type { Codec } from '../../codec/codec.js';
import { ABSENT } from '../../codec/object/absence.js';
import { isSkipped } from '../../codec/object/match-keys.js';
import { AlreadyRead } from '../../codec/object/read-members.js';
import { isNamed } from '../../model/layout.js';
import type { MemberModel, ObjectModel, TypeModel } from '../../model/types.js';
import { isAbsentIfEmpty } from '../../parts/empty-as-absent.js';
import { LETTER_N, QUOTE } from '../characters.js';
import { giveUp, readByCodec } from '../hand-over.js';
import { buildInstance, variableOf } from '../instance-reading.js';
import { literal, type Code, type Unit } from '../unit.js';

import { peek, readNull, type Cursor } from './cursor.js';
import { EXPECTING, hasText, takesText } from './expected-text.js';
import { END, firstKey, nextKey, OTHER, SKIP, StringTable } from './keys.js';
import { tagChecker } from './tags.js';
import { readPlain, skipValue, type ParseContainer } from './values.js';

/** The value of a member whose key was there with a `null` or `""` that counts as absent. It still beats a near key. */
const NULLED = Symbol('nulled');

/** A key that is expected, and the statements that read its value. */
interface Field {
  readonly name: string;
  readonly read: Code;
}

/** Gives the expression that reads the next value. With `plain`, it reads that plain value and leaves the bytes alone. */
type ReadValue = (model: TypeModel, plain?: Code) => Code;

function takeEmptyString(cursor: Cursor): boolean {
  const isEmpty = peek(cursor) === QUOTE && cursor.bytes[cursor.position + 1] === QUOTE;
  if (isEmpty) cursor.position += 2;
  return isEmpty;
}

function keepOther(
  others: PlainObject = {},
  cursor: Cursor,
  depth: number,
  parse: ParseContainer,
): PlainObject {
  const { key } = cursor;
  setOwn(others, key, readPlain(cursor, depth, parse));
  return others;
}

/** Has the codec finish an object from the members read so far and the keys that only it can judge. */
function finisher(
  members: readonly MemberModel[],
  codec: Codec,
): (values: unknown[], others: PlainObject | undefined, cursor: Cursor, depth: number) => unknown {
  return (values, plain = {}, cursor, depth) => {
    for (const [index, value] of values.entries()) {
      const { name, nullIsAbsent } = members[index];
      if (value === NULLED) setOwn(plain, name, nullIsAbsent ? null : '');
      else if (value !== ABSENT) setOwn(plain, name, new AlreadyRead(value));
    }
    return readByCodec(codec, plain, cursor, depth);
  };
}

function memberField(member: MemberModel, readValue: ReadValue, unit: Unit): Field {
  let value = readValue(member.type);
  if (member.nullIsAbsent)
    value = `${unit.call(peek, 'walk')} === ${LETTER_N} ? (${unit.call(readNull, 'walk')}, ${unit.constant(NULLED)}) : ${value}`;
  if (member.replaceEmpty) {
    const replacement = isAbsentIfEmpty(member) ? unit.constant(NULLED) : readValue(member.type, 'null');
    value = `${unit.call(takeEmptyString, 'walk')} ? ${replacement} : ${value}`;
  }
  return { name: member.name, read: `${variableOf(member)} = ${value};` };
}

/** In the order that we write them, which is the order to expect. */
function fieldsOf({ layout, tagging }: ObjectModel, readValue: ReadValue, unit: Unit): Field[] {
  const fields = layout.read
    .filter((member) => member !== tagging?.member)
    .map((member) => memberField(member, readValue, unit));
  if (!tagging) return fields;
  const { member, discriminator, tag } = tagging;
  const check = `${unit.call(tagChecker(tagging), 'walk', 'depth + 1')};`;
  // Only its closing quote shows that a tag ends where the expected text does.
  const unless = (test: typeof hasText): Code =>
    typeof tag === 'string' ? `if (!${test(literal(tag))})` : 'at = walk.position;';
  const read = member?.reads
    ? `${unless(hasText)} { ${check} walk.position = at; } ${memberField(member, readValue, unit).read}`
    : `${unless(takesText)} ${check}`;
  return [{ name: discriminator, read }, ...fields];
}

/** Each case falls through to the next for as long as the keys come in the expected order, without white space. */
function fieldCases(fields: readonly Field[]): Code {
  const cases = fields.map(({ read }, index) => {
    const next = fields[index + 1];
    if (!next) return `case ${index}: ${read} if ${takesText('}')} break fields; break;`;
    return `case ${index}: ${read} if (!${takesText(`,${literal(next.name)}:`)}) break;`;
  });
  return cases.join('\n');
}

/** The body of the reader of one class or shape, whose opening brace is next. */
export function objectBody(
  model: ObjectModel,
  codec: Codec,
  parse: ParseContainer,
  readValue: ReadValue,
  unit: Unit,
): Code {
  const members = model.layout.read;
  const fields = fieldsOf(model, readValue, unit);
  const indexes = new Map(fields.map(({ name }, index) => [name, index]));
  const table = unit.constant(
    new StringTable((key) => indexes.get(key) ?? (isSkipped(model.layout, key) ? SKIP : OTHER)),
  );
  const absent = unit.constant(ABSENT);
  const finish = `return ${unit.call(finisher(members, codec), `[${members.map(variableOf).join(', ')}]`, 'others', 'walk', 'depth')};`;
  // An unknown key that is refused ends the reading at once, so that millions of them are not collected first.
  const { layout } = model;
  const refusal =
    layout.refusesUnknown && !layout.keepsUnknown
      ? `if (!${unit.call(isNamed, unit.constant(layout), 'walk.key')}) ${unit.call(giveUp)};`
      : '';
  const clearNulls = members
    .filter((member) => member.nullIsAbsent || isAbsentIfEmpty(member))
    .map(variableOf)
    .map((held) => `if (${held} === ${unit.constant(NULLED)}) ${held} = ${absent};`);
  return `${EXPECTING}
    let others${members.map((member) => `, ${variableOf(member)} = ${absent}`).join('')};
    let field = ${fields.length > 0 ? takesText(`{${literal(fields[0].name)}:`) : 'false'} ? 0 : ${unit.call(firstKey, 'walk', table)};
    fields: for (; field !== ${END}; field = ${unit.call(nextKey, 'walk', table)}) {
      switch (field) {
        ${fieldCases(fields)}
        case ${SKIP}: ${unit.call(skipValue, 'walk', 'depth + 1')}; break;
        default: ${refusal} others = ${unit.call(keepOther, 'others', 'walk', 'depth + 1', unit.constant(parse))};
      }
    }
    ${model.creators.length > 1 ? finish : `if (others !== undefined) ${finish}\n${clearNulls.join('\n')}\n${buildInstance(model, unit)}`}`;
}
