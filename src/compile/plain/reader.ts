import type { PlainObject } from '../../../converters/support/values.js';
import type { Reading } from '../../codec/codec.js';
import { isReadyMade } from '../../codec/ready-made.js';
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
    const other = plain[key];
    // A key without a value may be the mark of a cloned `JsonNumber`.
    if (other === undefined || !isSkipped(model.layout, key)) return false;
    if (typeof other === 'object') readByCodec(ignored, other, reading, depth + 1);
  }
  return true;
}

/**
 * Leaves an object to the codec if it has another key that means something. Counting the keys is enough where all
 * members are there and others are ignored. Elsewhere a member that is not enumerable could hide such a key, so each is
 * looked at: first against the key that followed the previous one last time, which it mostly is.
 */
function checkOfKeys(model: ObjectModel, leave: Code, unit: Unit): Code {
  const { markers, read, keepsUnknown, refusesUnknown } = model.layout;
  const ownMarkers = markers.filter(({ value, member }) => value !== undefined && !member);
  const names = [...new Set([...ownMarkers, ...read].map(({ name }) => name))];
  const nextKey = unit.constant([...names, names[0]]);
  const nextPlace = unit.constant(Int32Array.from([...names.keys(), 0], (index) => index + 1));
  const cases = names.map((name, index) => `case ${literal(name)}: place = ${index + 1}; break;`);
  const skipsOthers = unit.call(skipsOtherKeys, unit.constant(model), 'value', 'walk', 'depth');
  const isComplete = [
    `${!keepsUnknown && !refusesUnknown}`,
    ...ownMarkers.map(({ name }) => `${ownProperty(unit, 'value', name)} !== undefined`),
    ...read.map((member) => `${variableOf(member)} !== undefined`),
  ];
  return `let hasOthers = false, last = 0;
    if (${isComplete.join(' && ')}) {
      let keyCount = 0;
      for (const key in value) keyCount++;
      hasOthers = keyCount !== ${names.length};
    } else for (const key in value) {
      if (key === ${nextKey}[last]) { last = ${nextPlace}[last]; continue; }
      let place = 0;
      switch (key) { ${cases.join('\n')} }
      if (place === 0) { hasOthers = true; break; }
      ${nextKey}[last] = key;
      last = ${nextPlace}[last] = place;
    }
    if (hasOthers && !${skipsOthers}) ${leave}`;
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
    if (!model.converter.for && model.wire.kind !== 'array') return converted;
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
    const aliases = members.flatMap((member) =>
      member.aliases.map((alias) => `${ownProperty(unit, 'value', alias)} !== undefined`),
    );
    return `if (!(${IS_PLAIN_OBJECT}) || depth >= walk.maxDepth) ${leave}
      ${version ? `if (!(${hasValue(version)})) ${leave}` : ''}
      ${members.map((member) => `let ${variableOf(member)} = ${ownProperty(unit, 'value', member.name)};`).join('\n')}
      ${aliases.length > 0 ? `if (${aliases.join(' || ')}) ${leave}` : ''}
      ${checkOfKeys(model, leave, unit)}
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
