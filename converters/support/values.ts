// Tests of what a value is. None relies on `instanceof` alone, because values also come from other realms
// (an iframe, a `vm` context, a test runner's sandbox).

export type PlainObject = Record<string, unknown>;

/** `Date`, `Map`, `Uint8Array`…, or `Object` for plain objects and instances of ordinary classes. */
export function builtInTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPlainObject(value: unknown): value is PlainObject {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || builtInTag(value) === 'Date';
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || builtInTag(value) === 'Uint8Array';
}

/** Sets an own key. Plain assignment of `__proto__` would set the prototype instead. */
export function setOwn(target: PlainObject, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The form in which names are compared when letter case does not count. */
export function foldCase(name: string): string {
  return name.toLowerCase();
}

/** `text` as a regular expression that matches only it, with or without the `u` flag. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The number that `text` spells in JSON's grammar, or `NaN`. */
export function numberIn(text: string): number {
  return /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(text) ? Number(text) : NaN;
}

/** Whether this is `Date` itself, of any realm. A subclass is not, and neither is a user's class of that name. */
export function isDateClass(type: { readonly name: string }): boolean {
  return type.name === 'Date' && Object.hasOwn(type, 'UTC');
}

/** Whether this is `Uint8Array` or Node's `Buffer` itself, of any realm. */
export function isBytesClass(type: { readonly name: string }): boolean {
  return (
    Object.hasOwn(type, type.name === 'Uint8Array' ? 'BYTES_PER_ELEMENT' : 'isBuffer') &&
    'BYTES_PER_ELEMENT' in type
  );
}

/** Whether this is `URL` itself, of any realm. */
export function isUrlClass({ prototype }: { readonly prototype: object }): boolean {
  return builtInTag(prototype) === 'URL' && Object.hasOwn(prototype, 'href');
}
