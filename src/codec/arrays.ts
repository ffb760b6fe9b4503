import { PRIMITIVES } from '../model/converters.js';
import type { TypeModel } from '../model/types.js';
import type { Codec, Codecs, Reading, Writing } from './codec.js';
import { isJsonObject } from './plain.js';
import type { MapItems } from './references.js';
import { INVALID, type Walk } from './walk.js';

/** Maps each item in the walk's direction, into `result`. `codecs` has one for all items, or one for each. */
export function mapItems(
  items: readonly unknown[],
  codecs: Codec | readonly Codec[],
  walk: Reading | Writing,
  result: unknown[] = [],
): unknown {
  walk.checkDepth();
  const { issueCount } = walk;
  const isList = Array.isArray(codecs);
  for (let index = 0; index < items.length; index++) {
    result.push(walk.at(index, (isList ? codecs[index] : codecs) as Codec, items[index]));
    // A trial records no issues, so `maxIssues` would never end it.
    if (walk.issueCount > issueCount && walk.isInTrial) break;
  }
  return walk.issueCount === issueCount ? result : INVALID;
}

/** Passing each double to a codec would box it. `undefined` if any item needs the codec after all. */
function copyOfFinite(items: readonly unknown[], walk: Walk): unknown[] | undefined {
  walk.checkDepth();
  for (let index = 0; index < items.length; index++) if (!Number.isFinite(items[index])) return undefined;
  return (items.constructor as unknown) === Array ? items.slice() : undefined;
}

/** For an object where an array should be, while references are not preserved. */
function wrappedArrayHint(plain: unknown): string {
  return isJsonObject(plain) && Array.isArray(plain.$values)
    ? "; set references: 'preserve' to read $values"
    : '';
}

/** The codec of an array of `item`. `model` is what a cycle or a reference is known by. */
export function arrayCodec(
  model: TypeModel,
  item: Codec,
  { references }: Codecs,
  map: MapItems = (items, walk, result) => mapItems(items, item, walk, result),
): Codec {
  const write = references.guard<unknown[]>(model, map);
  // Only `Number` itself is known to have no further rule.
  const isOfNumbers = model.kind === 'array' && !model.constraints && model.item === PRIMITIVES.get(Number);
  const bare: Codec = {
    read(plain, reading) {
      if (!Array.isArray(plain)) return reading.mismatch('an array', plain, wrappedArrayHint(plain));
      return (isOfNumbers && copyOfFinite(plain, reading)) || map(plain, reading);
    },
    write(value, writing) {
      if (!Array.isArray(value)) return writing.mismatch('an array', value);
      return (isOfNumbers && copyOfFinite(value, writing)) || write(value, writing);
    },
  };
  return references.arrayCodec(model, bare, map);
}
