import {
  deserialize,
  fromPlain,
  guid,
  JsonConstructor,
  JsonMember,
  JsonNode,
  JsonWriter,
  mapOf,
  oneOf,
  populate,
  recordOf,
  serialize,
  shape,
  stringify,
  unknown,
} from 'jsonloom';
import { stringifyPlist } from 'jsonloom/apple';
import * as mini from 'jsonloom/mini';
import { applyPatch, createPatch, mergePatch } from 'jsonloom/patch';
import { query } from 'jsonloom/path';
import { compileSchema } from 'jsonloom/schema';
import { serializeStream } from 'jsonloom/stream';
import { toXml } from 'jsonloom/xml';
import { jsonErrorOf, throwing } from '../support/errors.js';
import { readError, writeError } from '../support/routes.js';

const placesOf = (error) => error.issues.map(({ code, path }) => `${code} ${path}`);

describe('a missing member beside a constructor that cannot run', () => {
  const seen = [];
  @JsonConstructor('name', 'age')
  class Person {
    @JsonMember(String) name: string;
    @JsonMember(Number) age: number;
    @JsonMember(String) email!: string;
    @JsonMember([String]) tags = [];
    @JsonMember(String, { optional: true }) nick?: string;
    constructor(name, age) {
      seen.push(name);
      if (age < 0) throw new RangeError('not born');
      [this.name, this.age] = [name.trim(), age];
    }
  }

  describe.each([{}, { references: 'preserve' }])('under %p', (options) => {
    test.each([
      ['{"name":1,"age":1}', 'type $.name'],
      ['{"age":1}', 'missing $.name'],
      ['{"name":"a","age":-1}', 'constructor $'],
    ])('%s has both issues, and none for a member with an initial value', (text, first) => {
      expect(placesOf(readError(Person, text, options))).toEqual([first, 'missing $.email']);
      expect(seen.filter((name) => typeof name !== 'string')).toEqual([]);
    });
  });

  test('if no simple value fits the argument, the constructor does not run', () => {
    const construct = jest.fn();
    @JsonConstructor('id')
    class Keyed {
      @JsonMember(guid()) id!: string;
      @JsonMember(String) email!: string;
      constructor(id) {
        construct(id);
      }
    }
    expect(placesOf(readError(Keyed, '{"id":1}'))).toEqual(['type $.id', 'missing $.email']);
    expect(construct).not.toHaveBeenCalled();
  });
});

describe('a value that throws when it is looked at', () => {
  const cause = new Error('session closed');
  const withGetter = (target, key) =>
    Object.defineProperty(target, key, { get: throwing(cause), enumerable: true });
  const lazy = { a: withGetter({ b: 1 }, 'c') };
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();

  test.each([undefined, unknown(), recordOf(recordOf(Number)), shape({ a: shape({ c: Number }) })])(
    'a getter, written as %p',
    (type) => {
      const error = writeError(lazy, type && { type });
      expect(placesOf(error)).toEqual(['accessor $.a.c']);
      expect(error.cause).toBe(cause);
      expect(error.issues[0].publicMessage).not.toContain('session');
    },
  );

  test.each([
    ['an item', [1, withGetter([1], 1)], '$[1][1]'],
    ['toJSON', { a: withGetter({}, 'toJSON') }, '$.a.toJSON'],
    ['a value of a Map', new Map([['a', lazy]]), '$.a.a.c'],
    ['the keys of a proxy', { a: new Proxy({}, { ownKeys: throwing(cause) }) }, '$.a'],
    ['a revoked proxy', { a: [revoked] }, '$.a[0]'],
    ['a revoked root', revoked, '$'],
  ])('%s', (_, value, path) => {
    expect(placesOf(writeError(value))).toEqual([`accessor ${path}`]);
  });

  test.each([
    String,
    Date,
    [Number],
    shape({}),
    mapOf(String, Number),
    oneOf(shape({ b: Number }), shape({ c: Number })),
  ])('a revoked proxy for %p', async (inner) => {
    const type = shape({ a: inner });
    for (const error of [
      writeError({ a: revoked }, { type }),
      await jsonErrorOf(() => fromPlain(type, { a: revoked })),
    ])
      expect(error.issues.map(({ path }) => path)).toEqual(['$.a']);
  });

  class Target {
    @JsonMember(recordOf(Number)) a = {};
  }

  describe.each([
    (value) => fromPlain(Target, value),
    (value) => fromPlain(Target, value, { codegen: false }),
    (value) => fromPlain(unknown(), value),
    (value) => mini.fromPlain(Target, value),
    (value) => populate(new Target(), value),
    (value) => stringify(value),
    (value) => JsonNode.from(value),
    (value) => new JsonWriter().value(value),
    (value) => applyPatch(value, []),
    (value) => mergePatch({}, value),
    (value) => createPatch({}, value),
    (value) => query(value, '$..*'),
    (value) => compileSchema({})(value),
    (value) => toXml(value),
    (value) => stringifyPlist(value),
  ])('%s', (run) => {
    test.each([
      [lazy, '$.a.c'],
      [{ a: revoked }, '$.a'],
      [revoked, '$'],
    ])('names the place %#', async (value, path) => {
      expect(placesOf(await jsonErrorOf(() => run(value)))).toEqual([`accessor ${path}`]);
    });
  });

  test('a revoked proxy in the place of the input or the target', async () => {
    for (const run of [() => deserialize(Target, revoked as never), () => populate(revoked, '{}')])
      expect((await jsonErrorOf(run)).message).toMatch(/, got a revoked proxy$/);
  });

  test('a stream names the item', async () => {
    const error = await jsonErrorOf(() => new Response(serializeStream([1, lazy])).text());
    expect(placesOf(error)).toEqual(['accessor $[1].a.c']);
  });

  test('the issues before it are kept', async () => {
    const error = await jsonErrorOf(() => serialize([NaN, lazy]));
    expect(placesOf(error)).toEqual(['range $[0]', 'accessor $[1].a.c']);
  });
});
