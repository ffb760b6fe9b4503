// Looks through a reply for what decides who writes it.
import {
  builtInTag,
  isObject,
  isPlainObject,
  type PlainObject,
} from '../../../../converters/support/values.js';
import type { Class } from '../../../../converters/types/json-type.js';
import { JsonNumber } from '../../../data/json-number.js';
import { classOf } from '../../../model/context.js';
import { isStoredValue } from './storable.js';

/** What a reply holds. The search ends at the first model, so the other answers count only without one. */
export interface Contents {
  hasModel: boolean;
  /** Instances of other classes, dates and collections aside. */
  hasInstance: boolean;
  /** A `bigint` or a `JsonNumber`. */
  hasExactNumber: boolean;
  /** Values in the form that `toStorable` gives them. */
  hasStoredValue: boolean;
}

/**
 * `JSON.stringify` sends what an object's `toJSON` gives, and class-transformer sends its fields, so `view` says
 * which of the two would get the reply if it held no model.
 */
export function contentsOf(
  reply: unknown,
  isModel: (type: Class) => boolean,
  view: 'toJSON' | 'fields',
): Contents {
  const contents = { hasModel: false, hasInstance: false, hasExactNumber: false, hasStoredValue: false };
  const seen = new Set<object>();
  const waiting: object[] = [];

  function add(value: unknown): void {
    if (typeof value === 'bigint') contents.hasExactNumber = true;
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    waiting.push(value);
  }

  function addMembers(object: PlainObject): void {
    const shown = view === 'toJSON' && typeof object.toJSON === 'function' ? object.toJSON() : object;
    if (shown !== object) return add(shown);
    for (const key of Object.keys(object)) add(object[key]);
  }

  function visitInstance(instance: object): void {
    const [type, tag] = [classOf(instance), builtInTag(instance)];
    if (instance instanceof JsonNumber) contents.hasExactNumber = true;
    else if (type && isModel(type)) contents.hasModel = true;
    else if (Array.isArray(instance) || tag === 'Map' || tag === 'Set') (instance as unknown[]).forEach(add);
    else if (tag !== 'Date' && !ArrayBuffer.isView(instance)) {
      contents.hasInstance = true;
      addMembers(instance as PlainObject);
    }
  }

  add(reply);
  for (let value; !contents.hasModel && (value = waiting.pop());) {
    if (!isPlainObject(value)) visitInstance(value);
    else if (isStoredValue(value)) contents.hasStoredValue = true;
    else addMembers(value);
  }
  return contents;
}
