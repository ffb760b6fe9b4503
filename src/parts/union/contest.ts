// The last step in choosing an option of a `oneOf`: running those that are left, and comparing what they lose.
import { lastResorts } from '../../../converters/support/last-resort.js';
import type { Codec, Codecs } from '../../codec/codec.js';
import { INVALID, type Walk } from '../../codec/walk.js';
import { needsLiterals, reachableFrom } from '../../model/analysis.js';
import type { TypeModel } from '../../model/types.js';
import { Tally } from './tally.js';

export interface Contender {
  readonly codec: Codec;
  /** Whether it is, or holds, a class or a shape. Free-form data keeps every key, so that is no merit in it. */
  readonly namesKeys: boolean;
  /** Whether it can keep a number that a double would round. */
  readonly keepsNumbers: boolean;
}

/** Reads or writes the value in question. */
export type Run = (codec: Codec) => unknown;

export interface Verdict {
  /** `INVALID` if no option fits. */
  readonly result: unknown;
  /** The option that won. If none fits, the one that the data was evidently meant for, if there is one. */
  readonly option?: Contender;
  readonly tally?: Tally;
}

type Attempt = Required<Verdict>;

const MOST_MIGRATION_PASSES = 1000;
/** Past this, an option that fits is kept, so that looking for a better one does not run into the limit. */
const MOST_PASSES_TO_IMPROVE = 100;

export function contenderOf(model: TypeModel, codecs: Codecs): Contender {
  const reached = reachableFrom(model);
  // A converter that brings its own codec does not tell what it drops.
  const isObservable = !reached.some((each) => each.kind === 'converted' && each.createCodec);
  return {
    codec: codecs.of(model),
    namesKeys: isObservable && reached.some(({ kind }) => kind === 'object'),
    keepsNumbers: needsLiterals(model, false),
  };
}

function mayLoseLess(rival: Contender, { option, tally }: Attempt): boolean {
  if (option.namesKeys && !rival.namesKeys) return false;
  return tally.keyLoss > 0 || (tally.rounded > 0 && rival.keepsNumbers);
}

function mayBeat(rival: Contender, best: Attempt): boolean {
  return best.tally.isLastResort || mayLoseLess(rival, best);
}

function beats({ option, tally }: Attempt, best: Attempt): boolean {
  if (tally.isLastResort !== best.tally.isLastResort) return best.tally.isLastResort;
  if (!mayLoseLess(option, best)) return false;
  return tally.keyLoss < best.tally.keyLoss || (option.keepsNumbers && tally.roundsLessThan(best.tally));
}

/** The failed attempt that knew more of the keys than any other. */
function nearestMiss(misses: readonly Attempt[]): Verdict {
  const most = Math.max(0, ...misses.map(({ tally }) => tally.known));
  const nearest = misses.filter(({ tally }) => tally.known === most);
  return most > 0 && nearest.length === 1 ? nearest[0] : { result: INVALID, tally: nearest[0]?.tally };
}

/** Finds the first of the candidates that fits, unless a later one loses less. It records no issue. */
export function contest(
  candidates: readonly Contender[],
  run: Run,
  walk: Walk,
  { references: { keepsIdentity, reservedKeys } }: Codecs,
): Verdict {
  const { observer, migrationPasses: passesElsewhere } = walk;
  let passes = 0;
  let best: Attempt | undefined;
  /** Whether the best result cannot be used as it is, so that its option must run once more. */
  let isStale = false;

  function attempt(option: Contender, rivals: readonly Contender[]): Attempt {
    const tally = (walk.observer = new Tally(reservedKeys));
    const made = { result: INVALID as unknown, option, tally };
    walk.migrationPasses = 0;
    walk.trial(() => {
      const { count } = lastResorts;
      made.result = run(option.codec);
      tally.isLastResort = lastResorts.count > count;
      // Only the option that wins counts for a union further out.
      lastResorts.count = count;
      if (made.result === INVALID || (best && !beats(made, best))) return INVALID;
      best = made;
      // The ids that it has taken must be free for its rivals, so its trial is taken back.
      isStale = keepsIdentity && rivals.some((rival) => mayBeat(rival, made));
      return isStale ? INVALID : made.result;
    });
    // Its constructors or hooks may have changed a value that the best result holds too.
    if (best && best !== made && tally.sharesValues) isStale = true;
    // Each option migrates a copy of its own, to which no verdict applies. In a recursive union the passes multiply.
    passes += walk.migrationPasses;
    if (passes > MOST_MIGRATION_PASSES) {
      walk.exceed(
        'max-migrations',
        `the options of a oneOf migrated the same data more than ${MOST_MIGRATION_PASSES} times; give their classes a tag`,
      );
    }
    return made;
  }

  const misses: Attempt[] = [];
  for (const [index, option] of candidates.entries()) {
    if (best && !best.tally.isLastResort && (passes > MOST_PASSES_TO_IMPROVE || !mayBeat(option, best)))
      continue;
    const made = attempt(option, keepsIdentity ? candidates.slice(index + 1) : []);
    if (!best) misses.push(made);
  }
  if (best && isStale) {
    const { option } = best;
    best = undefined;
    attempt(option, []);
  }
  walk.observer = observer;
  walk.migrationPasses = Math.max(passesElsewhere, passes);
  return best ?? nearestMiss(misses);
}
