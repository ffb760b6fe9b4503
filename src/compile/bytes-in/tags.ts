import type { Tag, Tagging } from '../../model/types.js';
import { isTagOf } from '../../parts/tags/tag.js';
import { QUOTE } from '../characters.js';
import { giveUp } from '../hand-over.js';
import { peek, type Cursor } from './cursor.js';
import { END, firstKey, nextKey, OTHER, SKIP, StringTable } from './keys.js';
import { readPlain, skipValue } from './values.js';

/** Nested objects that each have their tag last would be passed over once for every level around them. */
const MAX_PASSES = 4;

/** Looks ahead in the object that is next for the index of its tag, or `OTHER` if the codec must say. */
type Finder = (cursor: Cursor, depth: number) => number;

/** For a tag that is the object's first key. */
export function keyFinder(known: readonly Tag[]): Finder {
  const names = known.map(String);
  const keys = new StringTable((key) => (names.includes(key) ? names.indexOf(key) : OTHER));
  return (cursor) => {
    const start = cursor.position;
    const index = firstKey(cursor, keys);
    cursor.position = start;
    return index;
  };
}

/** For a tag that is the value of the key `discriminator`. */
export function tagFinder(known: readonly Tag[], discriminator: string): Finder {
  const indexes = new Map<unknown, number>(known.map((tag, index) => [tag, index]));
  const keys = new StringTable((key) => (key === discriminator ? 0 : SKIP));
  const tags = new StringTable((tag) => indexes.get(tag) ?? OTHER);
  return (cursor, depth) => {
    if (cursor.lookedAhead > MAX_PASSES * cursor.end) return OTHER;
    const start = cursor.position;
    let key = firstKey(cursor, keys);
    for (; key === SKIP; key = nextKey(cursor, keys)) skipValue(cursor, depth + 1);
    let index = OTHER;
    if (key !== END)
      index =
        peek(cursor) === QUOTE ? tags.read(cursor) : (indexes.get(readPlain(cursor, depth + 1)) ?? OTHER);
    cursor.lookedAhead += cursor.position - start;
    cursor.position = start;
    return index;
  };
}

/** Checks that the value that is next is the tag that chose the class, as a repeated key's may not be. */
export function tagChecker(tagging: Tagging): (cursor: Cursor, depth: number) => void {
  const tags = new StringTable((text) => (isTagOf(tagging, text) ? 0 : OTHER));
  return (cursor, depth) => {
    const isSame =
      peek(cursor) === QUOTE ? tags.read(cursor) === 0 : isTagOf(tagging, readPlain(cursor, depth));
    if (!isSame) giveUp();
  };
}
