import type { JsonType } from '../../converters/types/json-type.js';
import { isObject } from '../../converters/support/values.js';
import { kindOf, quote } from '../../converters/support/wording.js';
import type { JsonError } from '../errors/errors.js';
import { formatPath, type PathSegment } from '../errors/path.js';
import { usageError } from '../errors/report.js';
import { escapeText, quoteKey } from '../text/escape.js';
import { indentUnit, layOut } from '../text/format.js';
import { depthMessage } from '../data/limits.js';
import { textError } from '../text/text-error.js';
import { isContainer, someValue } from '../data/containers.js';
import { Mapper, withinPlace, type JsonDocumentOptions } from './mapper.js';

interface OpenContainer {
  readonly isArray: boolean;
  /** The line break and indentation before each item. */
  readonly margin: string;
  /** The names so far, where repeating one is an error. */
  readonly names: Set<string> | undefined;
  count: number;
  /** The name of the member being written. */
  name: string;
  awaitsValue: boolean;
}

/**
 * Writes one document call by call. A call that would make it invalid throws a `JsonModelError`, and a call that
 * throws writes nothing.
 */
export class JsonWriter {
  readonly #mapper: Mapper;
  readonly #unit: string;
  readonly #open: OpenContainer[] = [];
  #text = '';

  constructor(options?: JsonDocumentOptions) {
    this.#mapper = new Mapper(options);
    this.#unit = indentUnit(this.#mapper.settings);
  }

  /** Opens an object, wherever a value may stand. */
  beginObject(): this {
    return this.#begin('beginObject', false);
  }

  /** Closes the innermost container, which must be an object. */
  endObject(): this {
    return this.#end('endObject', false);
  }

  /** Opens an array, wherever a value may stand. */
  beginArray(): this {
    return this.#begin('beginArray', true);
  }

  /** Closes the innermost container, which must be an array. */
  endArray(): this {
    return this.#end('endArray', true);
  }

  /** Starts a member. The name is written as given; under `duplicateKeys: 'error'`, repeating one throws. */
  name(name: string): this {
    const open = this.#expectName('name', name);
    this.#text += this.#separator(open) + quoteKey(name, this.#mapper.settings) + (this.#unit ? ': ' : ':');
    open.names?.add(name);
    open.name = name;
    open.awaitsValue = true;
    return this;
  }

  /** Writes anything that `serialize` can, by `type` if it is given. */
  value(value: unknown, type?: JsonType): this {
    this.#expectValue('value');
    return this.#append('value', this.#format(value, type));
  }

  /** `name` and `value` in one. */
  member(name: string, value: unknown, type?: JsonType): this {
    this.#expectName('member', name);
    const text = this.#format(value, type, name);
    return this.name(name).#append('member', text);
  }

  /** Writes an object around the members that `write` adds. If `write` throws, what it added stays. */
  object(write: (writer: this) => unknown): this {
    return this.#enclose('object', false, write);
  }

  /** Writes an array around the items that `write` adds. If `write` throws, what it added stays. */
  array(write: (writer: this) => unknown): this {
    return this.#enclose('array', true, write);
  }

  /** The document. Throws unless it is complete. */
  toString(): string {
    if (!this.#isComplete()) throw this.#misplaced('toString');
    return escapeText(this.#text, this.#mapper.settings.escape);
  }

  /** The document as UTF-8. Throws unless it is complete. */
  toBytes(): Uint8Array<ArrayBuffer> {
    if (!this.#isComplete()) throw this.#misplaced('toBytes');
    return new TextEncoder().encode(this.toString());
  }

  #isComplete(): boolean {
    return this.#open.length === 0 && this.#text !== '';
  }

  #margin(): string {
    return this.#open.at(-1)?.margin ?? (this.#unit && '\n');
  }

  #separator(open: OpenContainer): string {
    return open.count++ > 0 ? `,${open.margin}` : open.margin;
  }

  /** The place of the innermost open container. */
  #containerPlace(): PathSegment[] {
    return this.#open.slice(0, -1).map(({ isArray, count, name }) => (isArray ? count - 1 : name));
  }

  #nextPlace(name?: string): PathSegment[] {
    const open = this.#open.at(-1);
    return open ? [...this.#containerPlace(), open.isArray ? open.count : (name ?? open.name)] : [];
  }

  #expected(): string {
    const open = this.#open.at(-1);
    if (!open) return this.#text ? 'nothing more, as the document is complete' : 'a value';
    if (open.isArray) return 'a value or endArray()';
    return open.awaitsValue ? `the value of ${quote(open.name)}` : 'name(), member() or endObject()';
  }

  #misplaced(call: string): JsonError {
    return usageError(`${formatPath(this.#containerPlace())}: expected ${this.#expected()}, got ${call}()`);
  }

  #expectValue(call: string): void {
    const open = this.#open.at(-1);
    if (open ? !open.isArray && !open.awaitsValue : this.#text) throw this.#misplaced(call);
  }

  #expectName(call: string, name: string): OpenContainer {
    const open = this.#open.at(-1);
    if (!open || open.isArray || open.awaitsValue) throw this.#misplaced(call);
    if (typeof name !== 'string')
      throw usageError(`${call}() takes a string as the name, got ${kindOf(name)}`);
    if (open.names?.has(name))
      throw usageError(`${formatPath(this.#nextPlace(name))}: duplicate key ${quote(name)}`);
    return open;
  }

  #checkDepth(plain: unknown, name?: string): void {
    const { maxDepth, source } = this.#mapper.settings;
    const room = maxDepth - this.#open.length;
    if (!someValue(plain, (value, depth) => depth >= room && isContainer(value))) return;
    const errorContext = { activity: 'writing JSON', source };
    throw textError('max-depth', depthMessage(maxDepth), this.#nextPlace(name), undefined, errorContext);
  }

  #format(value: unknown, type: JsonType | undefined, name?: string): string {
    const mapper = this.#mapper;
    const plain = withinPlace(
      () => mapper.toWritable(value, type),
      () => this.#nextPlace(name),
    );
    this.#checkDepth(plain, name);
    return layOut(plain, mapper.settings, this.#unit, this.#margin());
  }

  #append(call: string, text: string): this {
    // Checked again, because a converter or hook may have used this writer meanwhile.
    this.#expectValue(call);
    const open = this.#open.at(-1);
    this.#text += open?.isArray ? this.#separator(open) + text : text;
    if (open) open.awaitsValue = false;
    return this;
  }

  #begin(call: string, isArray: boolean): this {
    this.#expectValue(call);
    this.#checkDepth([]);
    this.#append(call, isArray ? '[' : '{');
    const names = this.#mapper.settings.duplicateKeys === 'error' ? new Set<string>() : undefined;
    const margin = this.#margin() + this.#unit;
    this.#open.push({ isArray, margin, names, count: 0, name: '', awaitsValue: false });
    return this;
  }

  #end(call: string, isArray: boolean): this {
    const open = this.#open.at(-1);
    if (!open || open.isArray !== isArray || open.awaitsValue) throw this.#misplaced(call);
    this.#open.pop();
    this.#text += (open.count > 0 ? this.#margin() : '') + (isArray ? ']' : '}');
    return this;
  }

  #enclose(call: string, isArray: boolean, write: (writer: this) => unknown): this {
    if (typeof write !== 'function') throw usageError(`${call}() takes a function, got ${kindOf(write)}`);
    const opened = this.#begin(call, isArray).#open.at(-1);
    const result = write(this);
    if (isObject(result) && 'then' in result) throw usageError(`${call}() cannot wait for an async function`);
    if (this.#open.at(-1) !== opened) {
      throw usageError(`the function given to ${call}() must close what it opens, and nothing else`);
    }
    return this.#end(call, isArray);
  }
}
