import { isContainer } from '../../data/containers.js';
import { Evaluated } from './evaluated.js';
import { DEFAULT_MAX_ISSUES } from './options.js';
import type { Check, Run, Target } from './run.js';
import type { Verdict } from './scope.js';

// Only references let a schema meet the same value twice, so this is where validation could take exponential
// time, and where verdicts are remembered. A verdict that took few steps is found again instead, and a remembered
// one counts as a single step from then on. So no repeat costs more than this many steps, and there is at most
// one verdict in memory for this many steps of work.
const STEPS_WORTH_REMEMBERING = 128;

function recall(target: Target, value: unknown, run: Run): Verdict | undefined {
  const verdicts = run.scope.verdicts.get(target);
  if (!verdicts) return undefined;
  if (isContainer(value)) return verdicts.get(value);
  const latest = verdicts.get(undefined);
  return latest?.move === run.moves ? latest : undefined;
}

function remember(target: Target, value: unknown, run: Run, isValid: boolean, evaluated?: Evaluated): void {
  const verdicts = run.scope.verdicts.get(target) ?? new Map<object | undefined, Verdict>();
  const container = isContainer(value) ? value : undefined;
  const move = container ? undefined : run.moves;
  verdicts.set(container, { move, isValid, isReported: !run.isTrial, evaluated });
  run.scope.verdicts.set(target, verdicts);
}

/** Answers as a check does, or gives `undefined` if the verdict does not tell all that is needed now. */
function replay(verdict: Verdict, run: Run, evaluated?: Evaluated): boolean | undefined {
  if (!verdict.isValid && run.isTrial) return false;
  if (evaluated && !verdict.evaluated) return undefined;
  if (!verdict.isValid) {
    // Each way to a schema lists its issues. There can be exponentially many ways, so a long list skips repeats.
    if (!verdict.isReported || run.issues.length < DEFAULT_MAX_ISSUES) return undefined;
    run.failures++;
  }
  evaluated?.merge(verdict.evaluated!);
  return true;
}

/** The check of a reference. With an `anchor`, the schema that has it in the dynamic scope takes the place of `initial`. */
export function follow(initial: Target, anchor?: string): Check {
  return (value, run, evaluated) => {
    const { scope, failures } = run;
    const target = (anchor !== undefined && scope.anchors?.get(anchor)) || initial;
    const steps = ++run.steps;
    run.scope = scope.enter(target.anchors);
    const known = recall(target, value, run);
    let goesOn = known && replay(known, run, evaluated);
    if (goesOn === undefined) {
      const own = evaluated && new Evaluated();
      goesOn = target.check(value, run, own);
      if (own) evaluated.merge(own);
      if (known || run.steps - steps >= STEPS_WORTH_REMEMBERING) {
        remember(target, value, run, goesOn && run.failures === failures, own);
        run.steps = steps;
      }
    }
    run.scope = scope;
    return goesOn;
  };
}
