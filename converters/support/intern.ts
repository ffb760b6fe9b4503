import { isConverter } from '../converter.js';
import { isObject, isPlainObject, type PlainObject } from './values.js';

/** What was built from one outline, found by walking the objects that fill the outline's holes. */
interface Branch {
  built?: unknown;
  next?: WeakMap<object, Branch>;
}

const MOST_OUTLINES = 4096;
const outlines = new Map<string, Branch>();

/** An option table, as against the plain objects that are types or validators themselves. */
function isTable(value: unknown): boolean {
  return isPlainObject(value) && !('~form' in value || '~standard' in value || isConverter(value));
}

function isStructural(value: unknown, ancestors: readonly unknown[]): value is PlainObject {
  return (Array.isArray(value) || isTable(value)) && !ancestors.includes(value);
}

/** The structure and primitives of `value` as text. What compares by identity goes to `holes`. */
function outlineOf(value: unknown, holes: object[], ancestors: unknown[]): string {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (!isObject(value) && typeof value !== 'function') return `${typeof value}${String(value)},`;
  if (!isStructural(value, ancestors)) {
    holes.push(value);
    return '#';
  }
  ancestors.push(value);
  let outline = '';
  if (Array.isArray(value)) for (const each of value) outline += outlineOf(each, holes, ancestors);
  else
    for (const key of Object.keys(value))
      outline += `${key.length}:${key}${outlineOf(value[key], holes, ancestors)}`;
  ancestors.pop();
  return Array.isArray(value) ? `[${outline}]` : `{${outline}}`;
}

function snapshot(value: unknown, ancestors: readonly unknown[]): unknown {
  if (!isStructural(value, ancestors)) return value;
  const copy = (each: unknown): unknown => snapshot(each, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(copy);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)]));
}

/**
 * Calls `build` once for equal arguments, on a copy of them, so that a type written anew on each call is one
 * object to the serializer's cache. `identity` is what else the result depends on; it is never looked into.
 */
export function interned<Arguments extends unknown[], Built>(
  identity: object,
  args: Arguments,
  build: (...args: Arguments) => Built,
): Built {
  const holes = [identity];
  const outline = outlineOf(args, holes, []);
  let branch = outlines.get(outline);
  if (!branch) {
    if (outlines.size >= MOST_OUTLINES) outlines.delete(outlines.keys().next().value as string);
    outlines.set(outline, (branch = {}));
  }
  for (const hole of holes) {
    const next: WeakMap<object, Branch> = (branch.next ??= new WeakMap());
    branch = next.get(hole);
    if (!branch) next.set(hole, (branch = {}));
  }
  return (branch.built ??= Object.freeze(build(...(snapshot(args, []) as Arguments)))) as Built;
}
