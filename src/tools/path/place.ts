import { plainOf } from '../../data/plain-of.js';
import type { PathSegment } from '../../errors/path.js';

/** A value, and the way to it from the root. */
export interface Place {
  readonly value: unknown;
  readonly parent?: Place;
  readonly key?: PathSegment;
  readonly depth: number;
}

export function childOf(parent: Place, key: PathSegment, value: unknown): Place {
  return { value: plainOf(value), parent, key, depth: parent.depth + 1 };
}

/** The places from the root down to this one. */
export function lineTo(place: Place): Place[] {
  const line: Place[] = [];
  for (let step: Place | undefined = place; step; step = step.parent) line.push(step);
  return line.reverse();
}
