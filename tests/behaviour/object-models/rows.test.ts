import { runInNewContext } from 'node:vm';
import {
  fromPlain,
  JsonExtensionData,
  JsonMember,
  JsonObject,
  literal,
  oneOf,
  populate,
  shape,
} from 'jsonloom';
import { plainIssues, readPlain } from '../../support/routes.js';

function getters(values, enumerable) {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, { get: () => value, enumerable }]),
  );
}

const inherited = (values, enumerable = false) =>
  Object.create(Object.defineProperties({}, getters(values, enumerable)));

const MAKES = Object.entries({
  'getters on the prototype': inherited,
  'enumerable getters on the prototype': (values) => inherited(values, true),
  'getters further up': (values) => Object.create(Object.create(inherited(values))),
  'getters on a prototype that has none itself': (values) =>
    Object.create(Object.create(null, getters(values, false))),
  'own properties that are not enumerable': (values) => Object.defineProperties({}, getters(values, false)),
  'a proxy that lists no keys': (values) =>
    new Proxy({}, { get: (target, key) => values[key] ?? target[key] }),
});

class Person {
  @JsonMember(String) name!: string;
  @JsonMember(Number, { optional: true, aliases: ['years'] }) age?: number;
}

describe.each(MAKES)('data in %s', (_, make) => {
  test('is read, by name and by alias', () => {
    expect(readPlain(Person, make({ name: 'a', age: 3 }))).toEqual({ name: 'a', age: 3 });
    expect(readPlain([Person], [make({ name: 'a', years: 3 })])).toEqual([{ name: 'a', age: 3 }]);
  });

  test('is checked', () => {
    expect(plainIssues(Person, make({ name: 'a', age: true }))).toEqual([
      '$.age: expected a number, got a boolean',
    ]);
  });

  test('does not hide an unknown key', () => {
    const data = Object.assign(make({ name: 'a' }), { other: 1 });
    expect(plainIssues(Person, data, { unknownMembers: 'error' })).toEqual([
      '$.other: unknown member "other"',
    ]);
  });

  test('updates an instance', () => {
    const person = fromPlain(Person, { name: 'a' });
    expect(populate(person, make({ age: 4 }))).toEqual({ name: 'a', age: 4 });
  });

  test('gives the tag, and chooses in a union', () => {
    @JsonObject({ discriminator: 'kind' })
    class Pet {}
    @JsonObject({ tag: 'cat' })
    class Cat extends Pet {
      @JsonMember(Number) lives = 0;
    }
    const data = make({ kind: 'cat', lives: 9 });
    expect(readPlain(Pet, data)).toStrictEqual(Object.assign(new Cat(), { lives: 9 }));
    const union = oneOf(shape({ kind: literal('dog') }), shape({ kind: literal('cat'), lives: Number }));
    expect(readPlain(union, data)).toEqual({ kind: 'cat', lives: 9 });
  });

  test('is found in an envelope, when flattened, and along a key path', () => {
    @JsonObject({ discriminator: 'kind', content: 'data' })
    class Event {}
    @JsonObject({ tag: 'move' })
    class Move extends Event {
      @JsonMember(Number) steps = 0;
    }
    expect(readPlain(Event, make({ kind: 'move', data: make({ steps: 2 }) }))).toStrictEqual(
      Object.assign(new Move(), { steps: 2 }),
    );
    const type = shape({
      person: { type: Person, flatten: true },
      city: { type: String, keyPath: ['at', 'city'], optional: true },
    });
    expect(readPlain(type, make({ name: 'a', age: 3, at: make({ city: 'b' }) }))).toEqual({
      person: { name: 'a', age: 3 },
      city: 'b',
    });
  });

  test('goes through a migration', () => {
    @JsonObject({ version: 2, migrations: { 1: (old) => ({ ...old, size: old.length * 2 }) } })
    class Box {
      @JsonMember(Number) size = 0;
      @JsonMember(String) label = '';
    }
    const data = make({ label: 'a', length: 2 });
    // A proxy that lists no keys can only be asked for those of the current version.
    if ('length' in data) expect(readPlain(Box, data)).toEqual({ size: 4, label: 'a' });
    expect(readPlain(Box, make({ $version: 2, size: 3 }))).toEqual({ size: 3, label: '' });
  });
});

test('a migration does not change an instance that it is given', () => {
  @JsonObject({ version: 2, migrations: { 1: (old) => Object.assign(old, { size: 1 }) } })
  class Box {
    @JsonMember(Number) size = 0;
  }
  const row = Object.assign(inherited({ size: 5 }), { $version: 1 });
  expect(readPlain(Box, row)).toEqual({ size: 1 });
  expect([row.$version, row.size]).toEqual([1, 5]);
});

test('a getter is matched in any letter case, unless the exact name is there', () => {
  expect(readPlain(Person, inherited({ name: 'a', AGE: 3 }))).toEqual({ name: 'a', age: 3 });
  expect(readPlain(Person, inherited({ name: 'a', AGE: 3 }), { caseSensitive: true })).toEqual({ name: 'a' });
  expect(readPlain(Person, inherited({ name: 'a', Name: 'b' }), { unknownMembers: 'error' })).toEqual({
    name: 'a',
  });
});

test('a getter that fills no member is neither run, refused nor kept', () => {
  class Row {
    name = 'a';
    get lazy() {
      throw new Error('loaded');
    }
    get id() {
      throw new Error('loaded');
    }
  }
  class Open extends Person {
    @JsonMember(Number, { readOnly: true }) id?: number;
    @JsonExtensionData rest = {};
  }
  expect(readPlain(Person, new Row(), { unknownMembers: 'error' })).toEqual({ name: 'a' });
  expect(readPlain(Open, new Row())).toEqual({ name: 'a', rest: {} });
});

test('what else an instance holds may have cycles', () => {
  const options = { include: [] };
  options.include.push({ parent: options });
  const row = Object.assign(inherited({ name: 'a' }), { options });
  expect(readPlain(Person, row)).toEqual({ name: 'a' });
});

test('a getter that throws is an issue', () => {
  class Row {
    name = 'a';
    get age() {
      throw new Error('not loaded');
    }
  }
  expect(plainIssues(Person, new Row())).toEqual(['$.age: the getter threw: not loaded']);
});

test('neither a method nor what Object.prototype has is read', () => {
  const optional = { type: String, optional: true };
  const type = shape({
    constructor: optional,
    toString: optional,
    ['__proto__']: optional,
    save: optional,
    role: optional,
  });
  class Row {
    save() {}
  }
  const polluted = runInNewContext(
    'Object.prototype.__defineGetter__("role", () => "admin"); [{}, new (class {})()]',
  );
  for (const data of [{}, new Row(), ...polluted]) expect(Object.keys(readPlain(type, data))).toEqual([]);
});
