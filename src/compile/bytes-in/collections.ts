// The bodies of the readers of arrays and dictionaries. Each starts with its opening bracket next.
import { setOwn } from '../../../converters/support/values.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA } from '../characters.js';
import { giveUp } from '../hand-over.js';
import type { Code, Unit } from '../unit.js';
import { hasMore, take } from './cursor.js';
import { readName } from './keys.js';

/** Below this length, the room that `push` leaves in an array is more than its items take. */
const SHORT_ARRAY = 16;

/** `item` is the expression that reads one. Short arrays are the most common, and are made at their exact size. */
export function arrayBody(item: Code, unit: Unit): Code {
  return `walk.position++;
    if (${unit.call(take, 'walk', CLOSE_ARRAY)}) return [];
    let count = 0, first = 0, second = 0, items;
    do {
      const item = ${item};
      if (count === 0) first = item;
      else if (count === 1) second = item;
      else if (count === 2) items = [first, second, item];
      else items.push(item);
      count++;
    } while (${unit.call(hasMore, 'walk', CLOSE_ARRAY)});
    if (count < 3) return count === 1 ? [first] : [first, second];
    return count > 3 && count < ${SHORT_ARRAY} ? items.slice() : items;`;
}

export function tupleBody(items: readonly Code[], unit: Unit): Code {
  const expect = (byte: number): Code => `${unit.call(take, 'walk', byte)} || ${unit.call(giveUp)}`;
  return `walk.position++;
    const items = [${items.map((item, index) => (index === 0 ? item : `(${expect(COMMA)}, ${item})`)).join(', ')}];
    ${expect(CLOSE_ARRAY)};
    return items;`;
}

/** Reads the entries into `record`. `setOwn` takes the keys that need care: `__proto__`, and what may be a small index. */
export function recordStatements(value: Code, unit: Unit): Code {
  return `walk.position++;
    const record = {};
    if (!${unit.call(take, 'walk', CLOSE_OBJECT)}) do {
      const name = ${unit.call(readName, 'walk')}, value = ${value};
      if (name === '__proto__' || (name.length < 5 && name < ':')) ${unit.call(setOwn, 'record', 'name', 'value')};
      else record[name] = value;
    } while (${unit.call(hasMore, 'walk', CLOSE_OBJECT)});`;
}
