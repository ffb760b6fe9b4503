import { foldCase, setOwn, type PlainObject } from '../../../converters/support/values.js';
import { candidateKeys, hasValueAt } from '../../data/properties.js';
import type { Layout } from '../../model/layout.js';
import type { Reading } from '../codec.js';

/**
 * The keys of the input that have a value: its own enumerable ones, and any other that would fill a member. The rest of
 * an instance's getters are not run, since they may be computed, or load a relation.
 */
export function keysOf(plain: PlainObject, { names, foldedNames }: Layout, reading: Reading): string[] {
  const own = Object.keys(plain);
  const keys = own.filter((key) => plain[key] !== undefined);
  const addIfHidden = (key: string): void => {
    try {
      if (!Object.prototype.propertyIsEnumerable.call(plain, key) && hasValueAt(plain, key)) keys.push(key);
    } catch (thrown) {
      reading.caught(thrown, 'accessor', 'the getter', key);
    }
  };
  // Most input has its keys in the model's order, which spares asking the object about each.
  let next = 0;
  for (const [key, { member }] of names) {
    if (key === own[next]) next++;
    else if (member?.reads) addIfHidden(key);
  }
  for (const key of Object.getPrototypeOf(plain) === Object.prototype ? [] : candidateKeys(plain)) {
    const near = names.has(key) ? undefined : foldedNames.get(foldCase(key));
    if (near?.some(({ member }) => member?.reads && !keys.includes(member.name))) addIfHidden(key);
  }
  return keys;
}

/** Gives a copy of the input the values that spreading it has left behind. */
export function addHiddenKeys(
  copy: PlainObject,
  plain: PlainObject,
  { names }: Layout,
  copyOfValue = (value: unknown): unknown => value,
): PlainObject {
  for (const key of new Set([
    ...Object.getOwnPropertyNames(plain),
    ...candidateKeys(plain),
    ...names.keys(),
  ])) {
    if (Object.hasOwn(copy, key)) continue;
    const get = (): unknown => (hasValueAt(plain, key) ? copyOfValue(plain[key]) : undefined);
    if (names.get(key)?.member?.reads) {
      const value = get();
      if (value !== undefined) setOwn(copy, key, value);
    } else if ((key in plain || (names.has(key) && hasValueAt(plain, key))) && !(key in Object.prototype)) {
      // A migration may ask for this key, and only then does its getter run.
      const set = (value: unknown): unknown =>
        Object.defineProperty(copy, key, { value, writable: true, enumerable: true });
      Object.defineProperty(copy, key, { get, set, configurable: true });
    }
  }
  return copy;
}
