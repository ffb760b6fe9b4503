import { jsonpath, TokenKind } from 'json-p3';
import { isPlainObject } from '../../../converters/support/values.js';
import { plainOf } from '../../data/plain-of.js';
import type { PathSegment } from '../../errors/path.js';
import { isContainer } from '../../data/containers.js';
import { isScalar, keysOf, memberOf, notPlainData } from '../shared/plain.js';
import type { Walk } from '../shared/walk.js';

/** A value, and the way to it from the root. */
export interface Place {
  readonly value: unknown;
  readonly parent?: Place;
  readonly key?: PathSegment;
}

/** One evaluation of a query against one document. */
export interface Run {
  readonly root: Place;
  readonly walk: Walk;
  /** The results of the queries inside filters that start at `$`, which are the same for every item. */
  readonly absolute: Map<Select, Place[]>;
}

export type Select = (start: Place, run: Run) => Place[];
export type Test = (current: Place, run: Run) => boolean;
type CompileFilter = (expression: jsonpath.expressions.FilterExpression) => Test;
type Selector = (place: Place, run: Run, found: Place[]) => void;

export function segmentsOf(place: Place): PathSegment[] {
  const segments: PathSegment[] = [];
  for (let step = place; step.parent; step = step.parent) segments.push(step.key!);
  return segments.reverse();
}

function childOf(parent: Place, key: PathSegment, value: unknown): Place {
  return { value: plainOf(value), parent, key };
}

function childrenOf(place: Place): Place[] {
  const { value } = place;
  if (Array.isArray(value)) return Array.from(value, (item, index) => childOf(place, index, item));
  return isPlainObject(value) ? keysOf(value).map((key) => childOf(place, key, value[key])) : [];
}

/** Refuses what a query cannot look into, such as a `Map`, which would otherwise just never match. */
export function checkPlain(place: Place, { walk }: Run): void {
  if (isContainer(place.value) || isScalar(place.value)) return;
  walk.path = segmentsOf(place);
  walk.fail('type', notPlainData(place.value));
}

function compileSlice({ start, stop, step = 1 }: jsonpath.selectors.SliceSelector): Selector {
  return (place, _run, found) => {
    const items = place.value;
    if (!Array.isArray(items) || step === 0) return;
    const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
    const bound = (index: number): number =>
      Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
    const end = bound(stop ?? step * Infinity);
    for (let index = bound(start ?? -step * Infinity); (end - index) * step > 0; index += step) {
      found.push(childOf(place, index, items[index]));
    }
  };
}

function compileSelector(selector: jsonpath.JSONPathSelector, compileFilter: CompileFilter): Selector {
  const { NameSelector, IndexSelector, SliceSelector, FilterSelector } = jsonpath.selectors;
  if (selector instanceof SliceSelector) return compileSlice(selector);
  if (selector instanceof NameSelector) {
    return (place, _run, found) => {
      const member = isPlainObject(place.value) ? memberOf(place.value, selector.name) : undefined;
      if (member !== undefined) found.push(childOf(place, selector.name, member));
    };
  }
  if (selector instanceof IndexSelector) {
    return (place, _run, found) => {
      if (!Array.isArray(place.value)) return;
      const index = selector.index < 0 ? selector.index + place.value.length : selector.index;
      if (index >= 0 && index < place.value.length) found.push(childOf(place, index, place.value[index]));
    };
  }
  const accepts =
    selector instanceof FilterSelector ? compileFilter(selector.expression.expression) : undefined;
  return (place, run, found) => {
    for (const child of childrenOf(place)) if (!accepts || accepts(child, run)) found.push(child);
  };
}

function descending(select: Selector): Selector {
  const visit: Selector = (place, run, found) => {
    if (!isContainer(place.value)) return checkPlain(place, run);
    run.walk.enter(place.value);
    select(place, run, found);
    for (const child of childrenOf(place)) {
      run.walk.path.push(child.key!);
      visit(child, run, found);
      run.walk.path.pop();
    }
  };
  return (place, run, found) => {
    const outerPath = run.walk.path;
    run.walk.path = segmentsOf(place);
    for (let depth = run.walk.path.length, above = place.parent; above; above = above.parent) {
      run.walk.remember(above.value as object, --depth);
    }
    visit(place, run, found);
    run.walk.path = outerPath;
  };
}

function compileSegment(segment: jsonpath.JSONPathSegment, compileFilter: CompileFilter): Selector {
  const selectors = segment.selectors.map((selector) => compileSelector(selector, compileFilter));
  const select: Selector = (place, run, found) => {
    checkPlain(place, run);
    for (const selector of selectors) selector(place, run, found);
  };
  return segment.token.kind === TokenKind.DDOT ? descending(select) : select;
}

/**
 * Turns json-p3's syntax tree into a function. Its own evaluation is not used, because it cannot compare
 * exact numbers, looks inside a `JsonNumber`, and binds `$` in a nested filter to the wrong value.
 */
export function compileQuery(tree: jsonpath.JSONPathQuery, compileFilter: CompileFilter): Select {
  const segments = tree.segments.map((segment) => compileSegment(segment, compileFilter));
  return (start, run) => {
    let places = [start];
    for (const segment of segments) {
      const found: Place[] = [];
      for (const place of places) segment(place, run, found);
      places = found;
    }
    return places;
  };
}
