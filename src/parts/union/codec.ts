import { publicKindOf } from '../../../converters/support/public-wording.js';
import { asLastResort } from '../../../converters/support/last-resort.js';
import { isObject, isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import { kindOf } from '../../../converters/support/wording.js';
import type { Codec, Codecs, Reading } from '../../codec/codec.js';
import { isEmptyArray } from '../../codec/dictionaries.js';
import { isJsonObject, jsonKindOf } from '../../codec/plain.js';
import { INVALID, type Walk } from '../../codec/walk.js';
import { jsonKindsOf, typeName, type JsonKind } from '../../model/analysis.js';
import type { ModelOf, TypeModel } from '../../model/types.js';
import { failLiteral } from '../literal.js';
import { isOfPrimitives, mayCrossIfEmpty, mayCrossKinds, optionsFor } from './by-kind.js';
import { contenderOf, contest, type Contender, type Run, type Verdict } from './contest.js';
import {
  discriminantsOf,
  fitOfPlain,
  fitOfValue,
  LAST_RESORT,
  MAYBE,
  sharedDiscriminant,
  takesReadyMade,
  YES,
  type Discriminant,
} from './fit.js';
import type { Tally } from './tally.js';

interface Option extends Contender {
  readonly model: TypeModel;
  readonly kinds: readonly JsonKind[];
  readonly discriminants: readonly Discriminant[];
}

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

/** What a union inside an option knew and lost counts for that option. */
function resultOf({ result, tally }: Verdict, walk: Walk): unknown {
  if (tally) (walk.observer as Tally | undefined)?.add(tally);
  return tally?.isLastResort ? asLastResort(result) : result;
}

export function unionCodec(model: ModelOf<'union'>, codecs: Codecs): Codec {
  const { settings } = codecs;
  const keepsIdentity = codecs.references.keepsIdentity;
  const crossesIfEmpty = mayCrossIfEmpty(model, settings);
  const writesByKind = isOfPrimitives(model);
  const options = model.options.map((option): Option => ({
    ...contenderOf(option, codecs),
    model: option,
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
  function remembered(candidates: readonly Option[], given: object, run: Run, walk: Walk): Verdict {
    const verdicts = (walk.verdicts ??= new Map());
    const known = (verdicts.get(model) ?? new Map()) as Map<unknown, Verdict>;
    verdicts.set(model, known);
    let verdict = known.get(given);
    if (verdict?.result === INVALID) return verdict;
    if (verdict && !keepsIdentity) {
      if (walk.observer) (walk.observer as Tally).sharesValues = true;
      return verdict;
    }
    // A value that holds identities is taken back with its trial, so there only the option that won is of use.
    verdict &&= contest([verdict.option!], run, walk, codecs);
    if (!verdict || verdict.result === INVALID) verdict = contest(candidates, run, walk, codecs);
    known.set(given, verdict);
    return verdict;
  }

  function failNoFit(given: unknown, walk: Walk): unknown {
    const names = [...new Set(options.map((option) => typeName(option.model)))].join(', ');
    return walk.fail('type', {
      message: `got ${kindOf(given)} that fits none of the types of its oneOf (${names})`,
      publicMessage: `got ${publicKindOf(given)} that fits none of the allowed forms`,
    });
  }

  function choose(
    candidates: readonly Option[],
    given: unknown,
    run: Run,
    walk: Walk,
    isFirstMeant = false,
  ): unknown {
    if (candidates.length === 1) return run(candidates[0].codec);
    const { verdicts } = walk;
    const verdict = isObject(given)
      ? remembered(candidates, given, run, walk)
      : contest(candidates, run, walk, codecs);
    let result = resultOf(verdict, walk);
    if (result === INVALID) {
      // The issues of the option that was meant say more than that nothing fits.
      const meant = isFirstMeant ? candidates[0] : verdict.option;
      result = meant && !walk.isInTrial ? run(meant.codec) : failNoFit(given, walk);
    }
    walk.verdicts = verdicts;
    return result;
  }

  function readObject(plain: PlainObject, reading: Reading): unknown {
    // Under `references: 'preserve'` an array is an object too.
    const objects = options.filter(
      ({ kinds }) => kinds.includes('object') || (keepsIdentity && kinds.includes('array')),
    );
    if (objects.length === 0) return reading.mismatch(describeKinds(options), plain);
    const fits = objects.map(({ discriminants }) => fitOfPlain(discriminants, plain, settings));
    const best = fits.includes(YES) ? YES : MAYBE;
    const candidates = objects.filter((_, index) => fits[index] === best || fits[index] === LAST_RESORT);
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
      const read = (codec: Codec): unknown => codec.read(plain, reading);
      if (kind === 'object') {
        const own = isPlainObject(plain)
          ? undefined
          : options.find((option) => takesReadyMade(option.model, plain));
        const value = own ? reading.trial(() => read(own.codec)) : INVALID;
        return value === INVALID ? readObject(plain as PlainObject, reading) : value;
      }
      const candidates = byKind.get(kind);
      if (candidates && !mayCrossKinds(model, kind, settings) && !(crossesIfEmpty && isEmptyArray(plain)))
        return choose(candidates, plain, read, reading);
      // An option of another kind may take it by `coerce`, as `"NaN"`, or as a ready-made `Date`.
      let lastResort: Verdict | undefined;
      for (const group of [candidates ?? [], options.filter((option) => !candidates?.includes(option))]) {
        const verdict = contest(group, read, reading, codecs);
        if (verdict.result === INVALID) continue;
        if (!verdict.tally!.isLastResort) return resultOf(verdict, reading);
        lastResort ??= verdict;
      }
      if (lastResort) return resultOf(lastResort, reading);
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
      const writeAsFitting = (): unknown =>
        choose([...sure, ...others], value, write, writing, sure.length === 1);
      const isForeign = sure.length === 0 && isJsonObject(value) && !isPlainObject(value);
      const classes = isForeign
        ? options.filter((option) => hasMembers(option) && !others.includes(option))
        : [];
      if (classes.length === 0) return writeAsFitting();
      // An instance of none of the classes is written by one of them as a row is, if no other option takes it.
      const plain = writing.trial(writeAsFitting);
      return plain === INVALID ? choose(classes, value, write, writing) : plain;
    },
  };
}
