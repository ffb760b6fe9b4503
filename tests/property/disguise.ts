// Gives values the make of other libraries' objects, without changing what a property access finds in them.
import { describe as describeType, JsonSerializer } from 'jsonloom';
import type { RandomModel } from '../support/random-models.js';
import type { Tape } from '../support/random/tape.js';

const isPlain = (value) => value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;

/** Moves some of these keys into getters, of the object itself or of new prototypes below its own, or hides them. */
function hide(object, keys: string[], tape: Tape): void {
  const holders = [object];
  for (let count = tape.below(3); count > 0; count--) {
    const holder = Object.create(Object.getPrototypeOf(object));
    Object.setPrototypeOf(object, holder);
    holders.push(holder);
  }
  for (const key of keys.filter(() => !tape.oneIn(3))) {
    let value = object[key];
    const holder = tape.pick(holders);
    delete object[key];
    const accessor = { get: () => value, set: (given) => (value = given) };
    const descriptor = holder === object && tape.oneIn(2) ? { value, writable: true } : accessor;
    Object.defineProperty(holder, key, { ...descriptor, enumerable: tape.oneIn(3), configurable: true });
  }
}

/** Changes the instances in place, but for the frozen ones. Plain objects keep their keys, which may be a record's. */
export function disguiseInstances(value, tape: Tape) {
  const isInstance = Object.prototype.toString.call(value) === '[object Object]' && !isPlain(value);
  if (!(isInstance || isPlain(value) || Array.isArray(value)) || Object.isFrozen(value)) return value;
  const keys = Object.keys(value).filter((key) => Object.getOwnPropertyDescriptor(value, key)!.writable);
  for (const key of keys) Object.defineProperty(value, key, { value: disguiseInstances(value[key], tape) });
  // On a prototype, a member named `constructor` would hide the class itself.
  if (isInstance)
    hide(
      value,
      keys.filter((key) => key !== 'constructor'),
      tape,
    );
  const mayHavePrivateFields = isInstance && /#\w/.test(String(Object.getPrototypeOf(value).constructor));
  return !mayHavePrivateFields && tape.oneIn(3) ? new Proxy(value, {}) : value;
}

/** Whether the keys of this object are sure to be looked up by name: it is where the model has a class or a shape. */
function namedKeys(description, plain): string[] {
  return description?.kind === 'object'
    ? description.members
        .filter(({ read, name }) => read && Object.hasOwn(plain, name))
        .map(({ name }) => name)
    : [];
}

function disguise(plain, description, tape: Tape, hidesAll: boolean, onHidden: () => void) {
  if (description?.kind === 'nullable') return disguise(plain, description.inner, tape, hidesAll, onHidden);
  const inner = (value, type) => disguise(value, type, tape, hidesAll, onHidden);
  if (Array.isArray(plain)) {
    const items = plain.map((item) => inner(item, description?.item));
    return tape.oneIn(3) ? new Proxy(items, {}) : items;
  }
  if (!isPlain(plain)) return plain;
  const typeAt = (key) => description?.members?.find(({ name }) => name === key)?.type;
  const copy = Object.fromEntries(
    Object.entries(plain).map(([key, value]) => [key, inner(value, typeAt(key))]),
  );
  const keys = hidesAll ? Object.keys(copy) : namedKeys(description, copy);
  if (keys.length > 0) {
    hide(copy, keys, tape);
    onHidden();
  }
  return tape.oneIn(3) ? new Proxy(copy, {}) : copy;
}

/** A copy of parsed data. With a model, only the keys that name its members are hidden, so that it reads the same. */
export function disguiseData(plain, tape: Tape, model?: RandomModel, onHidden = () => {}) {
  const description = model && describeType(model.type, { serializer: new JsonSerializer(model.options) });
  return disguise(plain, description, tape, !model, onHidden);
}
