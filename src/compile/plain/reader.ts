import type { PlainObject } from '../../../converters/support/values.js';
import type { Reading } from '../../codec/codec.js';
import { isReadyMade } from '../../codec/converted.js';
import { ABSENT } from '../../codec/object/absence.js';
import { isSkipped } from '../../codec/object/match-keys.js';
import { ignored } from '../../codec/plain.js';
import type { CodecRegistry } from '../../codec/registry.js';
import type { Marker } from '../../model/layout.js';
import type { MemberModel, ModelOf, ObjectModel } from '../../model/types.js';
import { isAbsentIfEmpty } from '../../parts/empty-as-absent.js';
import { hasTagAsKey } from '../../parts/tags/tag.js';
import { instanceFrom, readableTags } from '../envelopes.js';
import { readByCodec } from '../hand-over.js';
import { buildInstance, variableOf } from '../instance-reading.js';
import { literal, ownProperty, type Code, type Unit } from '../unit.js';
import { IS_PLAIN_OBJECT } from '../value-tests.js';
import { PlainRoute } from './route.js';

/** Whether every key that is not a member's exact name can be passed over. */
function skipsOtherKeys(model: ObjectModel, plain: PlainObject, reading: Reading, depth: number): boolean {
  for (const key in plain) {
    const name = model.layout.names.get(key);
    if (name?.member?.reads && !name.isAlias) continue;
    if (!isSkipped(model.layout, key)) return false;
    if (typeof plain[key] === 'object') readByCodec(ignored, plain[key], reading, depth + 1);
  }
  return true;
}

/** Generates the checks that turn the result of `JSON.parse` into instances. */
export class PlainReader extends PlainRoute<Reading> {
  constructor(codecs: CodecRegistry) {
    super(
      codecs,
      'readPlain',
      readByCodec,
      (target) => (plain, reading, depth) => target()(plain, reading, depth),
    );
  }

  /** Converts the wire value that `wire` evaluates to. */
  fromJson({ converter }: ModelOf<'converted'>, wire: Code, unit: Unit): Code {
    return `${unit.constant(converter)}.fromJson(${wire}, walk.context)`;
  }

  protected converted(model: ModelOf<'converted'>, plain: Code, depth: Code, unit: Unit): Code {
    const converted = this.fromJson(model, this.expression(model.wire, plain, depth, unit), unit);
    if (!model.converter.for) return converted;
    const isReady = `typeof ${plain} === 'object' && ${unit.call(isReadyMade, plain, unit.constant(model))}`;
    return `(${isReady} ? ${this.handOver(model, plain, depth, unit)} : ${converted})`;
  }

  #readMember(member: MemberModel, unit: Unit): Code {
    const held = variableOf(member);
    const isAbsent = `${held} === undefined${member.nullIsAbsent ? ` || ${held} === null` : ''}`;
    const replacement = isAbsentIfEmpty(member) ? 'undefined' : 'null';
    const replaceEmpty = member.replaceEmpty ? `if (${held} === '') ${held} = ${replacement};` : '';
    return `${replaceEmpty} ${held} = ${isAbsent} ? ${unit.constant(ABSENT)} : ${this.expression(member.type, held, 'depth + 1', unit)};`;
  }

  protected objectBody(model: ObjectModel, unit: Unit): Code {
    const { markers, read: members } = model.layout;
    const leave = this.leaveToCodec(model, unit);
    const hasValue = ({ name, value }: Marker): Code =>
      `${ownProperty(unit, 'value', name)} === ${literal(value!)}`;
    const version = markers.find(({ role }) => role === 'version');
    // Counting the keys is enough to know that there is none but these.
    const expected = [
      ...members.map((member) => `(${variableOf(member)} === undefined ? 0 : 1)`),
      ...markers
        .filter(({ value, member }) => value !== undefined && !member)
        .map((marker) => `(${hasValue(marker)} ? 1 : 0)`),
    ];
    return `if (!(${IS_PLAIN_OBJECT}) || depth >= walk.maxDepth) ${leave}
      ${version ? `if (!(${hasValue(version)})) ${leave}` : ''}
      ${members.map((member) => `let ${variableOf(member)} = ${ownProperty(unit, 'value', member.name)};`).join('\n')}
      let keyCount = 0;
      for (const key in value) keyCount++;
      if (keyCount !== ${expected.join(' + ') || 0} && !${unit.call(skipsOtherKeys, unit.constant(model), 'value', 'walk', 'depth')}) ${leave}
      ${members.map((member) => this.#readMember(member, unit)).join('\n')}
      ${buildInstance(model, unit)}`;
  }

  protected hierarchyBody(model: ModelOf<'hierarchy'>, unit: Unit): Code {
    const isKey = hasTagAsKey(model);
    const cases = readableTags(model).map(([tag, variant, tagged]) => {
      const read = instanceFrom(
        this.expression(tagged, 'value', 'depth', unit),
        model,
        this.codecs.of(variant),
        unit,
      );
      return `case ${literal(isKey ? `${tag}` : tag)}: return ${read};`;
    });
    const tag = isKey ? 'Object.keys(value)[0]' : ownProperty(unit, 'value', model.discriminator);
    return `if (${IS_PLAIN_OBJECT}) switch (${tag}) { ${cases.join('\n')} }
      ${this.leaveToCodec(model, unit)}`;
  }
}
