import { isObject, type PlainObject } from '../../../converters/support/values.js';
import { kindOf } from '../../../converters/support/wording.js';
import type { Codec, Codecs, Reading } from '../../codec/codec.js';
import { jsonKindOf } from '../../codec/plain.js';
import { INVALID, type Walk } from '../../codec/walk.js';
import { jsonKindsOf, typeName, type JsonKind } from '../../model/analysis.js';
import type { ModelOf, TypeModel } from '../../model/types.js';
import { failLiteral } from '../literal.js';
import { isOfPrimitives, mayCrossKinds, optionsFor } from './by-kind.js';
import {
  discriminantsOf,
  fitOfPlain,
  fitOfValue,
  MAYBE,
  sharedDiscriminant,
  YES,
  type Discriminant,
} from './fit.js';

interface Option {
  readonly model: TypeModel;
  readonly codec: Codec;
  readonly kinds: readonly JsonKind[];
  readonly discriminants: readonly Discriminant[];
}

type Run = (codec: Codec) => unknown;

const MOST_MIGRATION_PASSES = 1000;

function describeKinds(options: readonly Option[]): string {
  const kinds = new Set(options.flatMap((option) => option.kinds));
  return [...kinds]
    .map((kind) => (kind === 'null' ? kind : `${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}`))
    .join(' or ');
}

function hasMembers({ model }: Option): boolean {
  const { kind } = model.kind === 'nullable' ? model.inner : model;
  return kind === 'object' || kind === 'hierarchy';
}

// Each option migrates a copy of its own, to which no verdict applies. In a recursive union the passes multiply.
function checkMigrationPasses(passes: number, walk: Walk): void {
  if (passes <= MOST_MIGRATION_PASSES) return;
  walk.exceed(
    'max-migrations',
    `the options of a oneOf migrated the same data more than ${MOST_MIGRATION_PASSES} times; give their classes a tag`,
  );
}

function firstThatFits(candidates: readonly Option[], run: Run, walk: Walk): unknown {
  const passesElsewhere = walk.migrationPasses;
  let passes = 0;
  let result: unknown = INVALID;
  for (const { codec } of candidates) {
    walk.migrationPasses = 0;
    result = walk.trial(() => run(codec));
    passes += walk.migrationPasses;
    checkMigrationPasses(passes, walk);
    if (result !== INVALID) break;
  }
  walk.migrationPasses = Math.max(passesElsewhere, passes);
  return result;
}

export function unionCodec(model: ModelOf<'union'>, codecs: Codecs): Codec {
  const { settings } = codecs;
  const keepsIdentity = codecs.references.keepsIdentity;
  const writesByKind = isOfPrimitives(model);
  const options = model.options.map((option): Option => ({
    model: option,
    codec: codecs.of(option),
    kinds: jsonKindsOf(option),
    discriminants: discriminantsOf(option),
  }));
  const byKind = new Map<JsonKind | undefined, Option[]>();
  for (const kind of jsonKindsOf(model)) {
    const readers = optionsFor(model, kind);
    byKind.set(
      kind,
      options.filter((option) => readers.includes(option.model)),
    );
  }

  // Without these verdicts, a recursive union would take twice as long for each level of the input.
  function remembered(candidates: readonly Option[], given: object, run: Run, walk: Walk): unknown {
    const outer = walk.verdicts;
    const verdicts = (walk.verdicts ??= new Map());
    const known = verdicts.get(model) ?? new Map<unknown, unknown>();
    verdicts.set(model, known);
    let result = known.get(given);
    if (keepsIdentity && result !== INVALID) {
      // A value that holds identities is taken back with its trial, so there the verdict is the codec that won.
      let winner = result;
      const order = candidates.toSorted((a, b) => Number(b.codec === winner) - Number(a.codec === winner));
      result = firstThatFits(order, (codec) => run((winner = codec)), walk);
      known.set(given, result === INVALID ? INVALID : winner);
    } else if (!known.has(given)) {
      result = firstThatFits(candidates, run, walk);
      known.set(given, result);
    }
    walk.verdicts = outer;
    return result;
  }

  function choose(
    candidates: readonly Option[],
    given: unknown,
    run: Run,
    walk: Walk,
    isFirstMeant = false,
  ): unknown {
    if (candidates.length === 1) return run(candidates[0].codec);
    const result = isObject(given)
      ? remembered(candidates, given, run, walk)
      : firstThatFits(candidates, run, walk);
    if (result !== INVALID) return result;
    // Its own issues say more than that nothing fits.
    if (isFirstMeant && !walk.isInTrial) return run(candidates[0].codec);
    const names = [...new Set(options.map((option) => typeName(option.model)))].join(', ');
    return walk.fail('type', `got ${kindOf(given)} that fits none of the types of its oneOf (${names})`);
  }

  function readObject(plain: PlainObject, reading: Reading): unknown {
    // Under `references: 'preserve'` an array is an object too.
    const objects = options.filter(
      ({ kinds }) => kinds.includes('object') || (keepsIdentity && kinds.includes('array')),
    );
    if (objects.length === 0) return reading.mismatch(describeKinds(options), plain);
    const fits = objects.map(({ discriminants }) => fitOfPlain(discriminants, plain, settings));
    const best = fits.includes(YES) ? YES : MAYBE;
    const candidates = objects.filter((_, index) => fits[index] === best);
    const discriminant =
      candidates.length === 0 &&
      sharedDiscriminant(
        objects.map(({ discriminants }) => discriminants),
        plain,
        settings.caseSensitive,
      );
    if (discriminant) return failLiteral(discriminant.choices, discriminant.given, reading, discriminant.key);
    return choose(candidates, plain, (codec) => codec.read(plain, reading), reading);
  }

  return {
    read(plain, reading) {
      const kind = jsonKindOf(plain);
      if (kind === 'object') return readObject(plain as PlainObject, reading);
      const read = (codec: Codec): unknown => codec.read(plain, reading);
      const candidates = byKind.get(kind);
      if (candidates && !mayCrossKinds(model, kind, settings))
        return choose(candidates, plain, read, reading);
      // An option of another kind may take it by `coerce`, as `"NaN"`, or as a ready-made `Date`.
      const value = firstThatFits([...new Set([...(candidates ?? []), ...options])], read, reading);
      if (value !== INVALID) return value;
      return candidates
        ? choose(candidates, plain, read, reading)
        : reading.mismatch(describeKinds(options), plain);
    },
    write(value, writing) {
      const write = (codec: Codec): unknown => codec.write(value, writing);
      const direct = writesByKind && byKind.get(typeof value as JsonKind);
      if (direct) return write(direct[0].codec);
      const fits = options.map((option) => fitOfValue(option.model, value));
      const [sure, possible] = [YES, MAYBE].map((fit) => options.filter((_, index) => fits[index] === fit));
      // Where one model has all the value's members, another would hide an issue in them by dropping some.
      const others = sure.some(hasMembers) ? possible.filter((option) => !hasMembers(option)) : possible;
      return choose([...sure, ...others], value, write, writing, sure.length === 1);
    },
  };
}
