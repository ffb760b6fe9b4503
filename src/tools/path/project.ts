import { isPlainObject, setOwn, type PlainObject } from '../../../converters/support/values.js';
import type { PathSegment } from '../../errors/path.js';
import type { Place } from './select.js';

/** The way to the matches. `whole` marks a match, which keeps everything below it. */
interface Branch {
  readonly value: unknown;
  whole?: boolean;
  children?: Map<PathSegment, Branch>;
}

function branchAt(root: Branch, place: Place): Branch {
  const steps: Place[] = [];
  for (let step = place; step.parent; step = step.parent) steps.push(step);
  return steps.reduceRight((branch, { key, value }) => {
    const children = (branch.children ??= new Map());
    if (!children.has(key)) children.set(key, { value });
    return children.get(key) as Branch;
  }, root);
}

function build({ value, whole, children = new Map<PathSegment, Branch>() }: Branch): unknown {
  if (whole) return value;
  if (Array.isArray(value)) {
    return [...children].sort(([a], [b]) => Number(a) - Number(b)).map(([, child]) => build(child));
  }
  if (!isPlainObject(value)) return undefined;
  const members: PlainObject = {};
  for (const key of Object.keys(value))
    if (children.has(key)) setOwn(members, key, build(children.get(key)!));
  return members;
}

/** The document cut down to the matches and the containers that lead to them. */
export function prune(document: unknown, matches: readonly Place[]): unknown {
  const root: Branch = { value: document };
  for (const match of matches) branchAt(root, match).whole = true;
  return build(root);
}
