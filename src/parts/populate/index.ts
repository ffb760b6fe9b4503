import { publicly } from '../../../converters/support/public-wording.js';
import { isObject, isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import type { Codec, Codecs, Reading } from '../../codec/codec.js';
import { featuresOf } from '../../codec/object/feature.js';
import { get, isFixed } from '../../codec/object/instance.js';
import { matchKeys, type Match } from '../../codec/object/match-keys.js';
import { isPresent, readMember } from '../../codec/object/read-members.js';
import { isJsonObject } from '../../codec/plain.js';
import { INVALID } from '../../codec/walk.js';
import { equalsDefault } from '../../model/defaults.js';
import type { HierarchyModel, MemberModel, ObjectModel, Slot, TypeModel } from '../../model/types.js';
import { extensionDataOf } from '../extension-data.js';
import { tagKeys, variantOfInstance, variantOfPlain } from '../tags/codec.js';
import { upgraderFor } from '../versions/migrate.js';
import { Update } from './update.js';

/** The variant of a tagged instance, unless the input names another. */
function keptVariant(
  model: HierarchyModel,
  held: object,
  plain: PlainObject,
  codecs: Codecs,
  reading: Reading,
): ObjectModel | undefined {
  const { settings } = codecs;
  const variant = variantOfInstance(model, held, codecs);
  if (tagKeys(model, plain, settings.caseSensitive).length === 0) return variant;
  return reading.trial(() => variantOfPlain(model, plain, reading, settings)) === variant
    ? variant
    : undefined;
}

/** The model to merge into a member's present value by; `undefined` if the value is to be replaced. */
function mergeModel(
  type: TypeModel,
  held: unknown,
  plain: unknown,
  codecs: Codecs,
  reading: Reading,
): ObjectModel | undefined {
  if (type.kind === 'nullable') return mergeModel(type.inner, held, plain, codecs, reading);
  if (!isObject(held) || Object.isFrozen(held) || !isJsonObject(plain)) return undefined;
  if (codecs.references.isReference(plain)) return undefined;
  const model = type.kind === 'hierarchy' ? keptVariant(type, held, plain, codecs, reading) : type;
  if (model?.kind !== 'object' || model.layout.read.some((member) => !member.assignable)) return undefined;
  return (model.class ? held instanceof model.class : isPlainObject(held)) ? model : undefined;
}

function failFixed({ label }: Slot, reading: Reading, ...below: string[]): void {
  reading.fail('accessor', `populate cannot change ${label}, which is frozen or has no setter`, ...below);
}

function checkRoomForExtras(slot: Slot, target: object, reading: Reading): void {
  const held = extensionDataOf(slot, target, reading);
  if (held !== INVALID && isFixed(slot, target) && !(held && Object.isExtensible(held)))
    failFixed(slot, reading);
}

function planMember(
  member: MemberModel,
  target: object,
  plain: PlainObject,
  match: Match,
  codecs: Codecs,
  reading: Reading,
): unknown {
  const key = match.keys[member.index]!;
  const held = isJsonObject(plain[key]) ? get(member, target, reading, key) : undefined;
  const nested = mergeModel(member.type, held, plain[key], codecs, reading);
  if (nested) {
    const update = reading.at(key, updater(nested, held as object, codecs), plain[key]);
    if (update instanceof Update) member.validate?.(update.preview(), key, reading as never);
    return update;
  }
  const value = isPresent(member, plain, match)
    ? readMember(member, codecs.of(member.type), plain, match, reading)
    : undefined;
  if (value === INVALID || !isFixed(member, target)) return value;
  if (!equalsDefault(value, get(member, target, reading, key))) failFixed(member, reading, key);
  return INVALID;
}

function plan(
  model: ObjectModel,
  target: object,
  given: PlainObject,
  codecs: Codecs,
  reading: Reading,
): Update | typeof INVALID {
  reading.checkDepth();
  const { issueCount } = reading;
  const plain = upgraderFor(model, codecs)?.(given, reading) ?? given;
  if (plain === INVALID) return plain;
  const update = new Update(model, target);
  const match = matchKeys(model, plain, reading);
  for (const member of codecs.references.inReadingOrder(model.members, plain, match.keys)) {
    const key = match.keys[member.index];
    if (key === undefined) continue;
    // A null that counts as absent clears an optional member, and leaves any other as it is.
    if (!isPresent(member, plain, match) && !(member.options.optional && plain[key] === null)) continue;
    const value = planMember(member, target, plain, match, codecs, reading);
    if (value !== INVALID) update.changes.push({ member, key, value });
  }
  if (match.extras.length > 0) {
    checkRoomForExtras(model.extension!, target, reading);
    update.extras = featuresOf(model).extension!.read(plain, match.extras, codecs, reading);
  }
  return reading.issueCount === issueCount ? update : INVALID;
}

/** Reads plain data as the changes that it would make to `target`. */
function updater(model: ObjectModel, target: object, codecs: Codecs): Codec {
  return {
    read(plain, reading) {
      let update: unknown;
      const read = codecs.references.objectReader(model, codecs.of(model), (given, _, created) => {
        created?.(target);
        update = plan(model, target, given, codecs, reading);
        return target;
      });
      const value = read(plain as PlainObject, reading);
      // A `$ref` that came first has had it read as a new instance, which both places must then share.
      return update ?? value;
    },
    write: () => undefined,
  };
}

/** Checks all of the input, and only then changes `target`. */
export function populate(
  type: ObjectModel | HierarchyModel,
  target: object,
  plain: unknown,
  codecs: Codecs,
  reading: Reading,
): unknown {
  if (!isJsonObject(plain)) return reading.mismatch('an object', plain);
  if (codecs.references.isReference(plain))
    return reading.fail('reference', publicly('the root cannot be a $ref, since nothing else has an $id'));
  const model = type.kind === 'object' ? type : keptVariant(type, target, plain, codecs, reading);
  if (!model)
    return reading.fail(
      'tag',
      (type as HierarchyModel).own
        ? `the tag must be that of ${type.name}, since populate cannot change an instance's class`
        : `${type.name} has no tag that the input could match; add @JsonObject({ tag }) to it`,
      (type as HierarchyModel).discriminator,
    );
  const update = updater(model, target, codecs).read(plain, reading);
  if (update instanceof Update && reading.issueCount === 0) update.apply(reading);
  return reading.issueCount === 0 ? target : INVALID;
}
