// `unique` compares tokens: strings that are the same for equal values. A container's token is a short number for the
// tokens inside it, so each value is looked at once, however deep it lies.
import { builtInTag, isDate, isObject, isPlainObject } from '../../../converters/support/values.js';
import type { Codecs } from '../../codec/codec.js';
import { INVALID, type Walk } from '../../codec/walk.js';
import { canonicalNumber, isNumeric } from '../../data/numeric.js';
import { variantsOf } from '../../model/analysis.js';
import type { Resolver } from '../../model/resolver.js';
import { getSlot } from '../../model/slots.js';
import type { Comparison } from './items.js';

const COLLECTIONS = ['Set', 'Map', 'Uint8Array', 'Buffer'];

/** What was read into an instance, or `undefined` if that cannot be seen from outside. */
function membersRead(instance: object, resolver: Resolver): unknown[] | undefined {
  const type = resolver.mappedClassOf(instance);
  const declared = type && resolver.modelOf(type);
  const model =
    declared?.kind === 'hierarchy' ? variantsOf(declared).find((each) => each.class === type) : declared;
  if (model?.kind !== 'object' || model.tagging?.isFallback) return undefined;
  const members = model.members.filter(({ reads }) => reads);
  try {
    const values = members.map((member) => getSlot(member, instance));
    // A setter without a getter looks like a member that is absent.
    if (members.some(({ writes }, index) => !writes && values[index] === undefined)) return undefined;
    return [type, model.extension && getSlot(model.extension, instance), ...values];
  } catch {
    return undefined;
  }
}

class Tokens {
  readonly #ofContents = new Map<string, string>();
  readonly #ofObject = new Map<unknown, string>();
  readonly #identities = new Map<unknown, string>();
  #count = 0;

  constructor(readonly resolver: Resolver) {}

  #fresh(): string {
    return `#${this.#count++}`;
  }

  #numbered<Key>(tokens: Map<Key, string>, key: Key): string {
    let token = tokens.get(key);
    if (!token) tokens.set(key, (token = this.#fresh()));
    return token;
  }

  /** The token of a value, where an object other than a date equals only itself, and an invalid item nothing. */
  readonly shallow = (value: unknown): string => {
    if (value === INVALID) return this.#fresh();
    if (typeof value === 'string') return `"${value.length}:${value}`;
    if (isNumeric(value)) return canonicalNumber(value);
    if (Object(value) !== value) return String(value);
    return isDate(value) ? `@${value.getTime()}` : this.#numbered(this.#identities, value);
  };

  /** The token of a value by all that it holds. An object whose contents cannot be seen equals only itself. */
  readonly deep = (value: unknown): string => {
    if (!isObject(value) || isNumeric(value)) return this.shallow(value);
    let token = this.#ofObject.get(value);
    if (token) return token;
    // A value that leads back to itself meets this token there.
    this.#ofObject.set(value, (token = this.shallow(value)));
    const contents = this.#contentsOf(value);
    if (contents) this.#ofObject.set(value, (token = this.#numbered(this.#ofContents, contents)));
    return token;
  };

  #contentsOf(value: object): string | undefined {
    if (isPlainObject(value)) {
      const keys = Object.keys(value).filter((key) => value[key] !== undefined);
      return `{${keys.sort().map((key) => this.shallow(key) + this.deep(value[key]))}`;
    }
    if (Array.isArray(value) || COLLECTIONS.includes(value.constructor?.name))
      if (builtInTag(value) !== 'Object') return `[${Array.from(value as Iterable<unknown>, this.deep)}`;
    if (builtInTag(value) === 'URL') return `<${String(value)}`;
    const members = membersRead(value, this.resolver);
    return members && `(${members.map(this.deep)}`;
  }
}

/** The tokens of the outermost unique array that each walk is in. The arrays inside it share them. */
const openTokens = /* @__PURE__ */ new WeakMap<Walk, Tokens>();

/**
 * Two items repeat each other if their JSON is equal, or if the values are: `"A"` and `"a"` under `case`, or one
 * instant with two offsets. Otherwise an array could be read that cannot be written.
 */
export const compareTokens: Comparison = (map, walk, { resolver, references }: Codecs) => {
  const outer = openTokens.get(walk);
  const tokens = outer ?? new Tokens(resolver);
  openTokens.set(walk, tokens);
  try {
    const { plain, values, isWriting } = map();
    if (plain.length < 2) return [];
    // Nothing has checked the depth of a container that could not be read.
    const ofPlain = plain.map((item, index) =>
      (values[index] === INVALID ? tokens.shallow : tokens.deep)(item),
    );
    // Where instances have identities, two with equal members differ, and one may be unfinished.
    return [
      ofPlain,
      Array.from(values, isWriting || references.keepsIdentity ? tokens.shallow : tokens.deep),
    ];
  } finally {
    if (!outer) openTokens.delete(walk);
  }
};
