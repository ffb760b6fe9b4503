// Fastify's guard against keys that could change a prototype in code that merges a body into another object. It is
// part of Fastify's JSON parser, which ours replaces, and follows the same options.
import { publicly } from '../../../../converters/support/public-wording.js';
import { isObject, isPlainObject } from '../../../../converters/support/values.js';
import { someValue } from '../../../data/containers.js';
import { JsonSyntaxError } from '../../../errors/errors.js';
import { createIssue } from '../../../errors/issue.js';
import { report } from '../../../errors/report.js';

export type PrototypeKeyAction = 'error' | 'remove' | 'ignore';

/** Fastify's `onProtoPoisoning` and `onConstructorPoisoning`. */
export interface PrototypeKeyActions {
  readonly proto: PrototypeKeyAction;
  readonly constructor: PrototypeKeyAction;
}

function act(action: PrototypeKeyAction, object: object, key: string): void {
  if (action === 'remove') Reflect.deleteProperty(object, key);
  if (action !== 'error') return;
  const issue = createIssue('syntax', publicly(`the key "${key}" is not allowed`));
  throw report(JsonSyntaxError, [issue], { activity: 'reading the body' });
}

/** Removes such keys from `data`, which was parsed from `text`, or throws a `JsonSyntaxError`. */
export function guardPrototypeKeys(data: unknown, text: string, actions: PrototypeKeyActions): void {
  // Both `__proto__` and `prototype` have these letters, unless an escape hides them.
  if (!text.includes('proto') && !text.includes('\\')) return;
  someValue(data, (value) => {
    if (!isPlainObject(value)) return false;
    if (Object.hasOwn(value, '__proto__')) act(actions.proto, value, '__proto__');
    const constructor: unknown = Object.hasOwn(value, 'constructor') && value.constructor;
    if (isObject(constructor) && Object.hasOwn(constructor, 'prototype'))
      act(actions.constructor, value, 'constructor');
    return false;
  });
}
