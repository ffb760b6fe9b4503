import {
  decimal,
  deserialize,
  JsonExtensionData,
  JsonMember,
  JsonObject,
  JsonOnDeserialized,
  literal,
  mapOf,
  oneOf,
  recordOf,
  shape,
  tryDeserialize,
  unknown,
} from 'jsonloom';
import { read, readIssues, roundTrip, write, writeIssues } from '../support/routes.js';

const Brief = shape({ id: Number });
const Full = shape({ id: Number, email: String });
const full = { id: 1, email: 'a@example.com' };
const FULL = JSON.stringify(full);

describe('a oneOf whose options overlap', () => {
  test.each([
    ['shapes', oneOf(Brief, Full), full],
    ['arrays', oneOf([Brief], [Full]), [full]],
    ['members', oneOf(shape({ user: Brief }), shape({ user: Full })), { user: full }],
    ['records', oneOf(recordOf(Brief), recordOf(Full)), { a: full }],
    ['maps', oneOf(mapOf(String, Brief), mapOf(String, Full)), new Map([['a', full]])],
    ['unions', oneOf(oneOf(Brief, shape({ email: String })), Full), full],
    ['equal literals', oneOf(shape({ id: literal(1) }), shape({ id: literal(1), email: String })), full],
    ['integers', oneOf(Number, BigInt), 9007199254740993n],
    ['fractions', oneOf(Number, decimal()), '0.123456789012345678'],
    ['nested numbers', oneOf([Brief], [shape({ id: BigInt })]), [{ id: 9007199254740993n }]],
    ['keys', mapOf(oneOf(Number, BigInt), Boolean), new Map([[9007199254740993n, true]])],
  ])('reads back what it wrote: %s', (_, type, value) => {
    for (const options of [{}, { references: 'preserve' }, { coerce: true }]) roundTrip(type, value, options);
  });

  test('takes the first option that loses nothing', () => {
    expect(read([oneOf(Number, BigInt, decimal())], '[5,1.50,1e3,9007199254740992]')).toEqual([
      5,
      1.5,
      1000,
      2 ** 53,
    ]);
  });

  test('takes the first that fits if all drop a key', () => {
    expect(read(oneOf(Brief, Full), '{"id":1,"email":"a","other":2}')).toEqual({ id: 1 });
  });

  test('keeps a number although all drop a key, and a key although all round a number', () => {
    expect(read(oneOf(Brief, shape({ id: BigInt })), '{"id":9007199254740993,"other":2}')).toEqual({
      id: 9007199254740993n,
    });
    expect(read(oneOf(Brief, Full), '{"id":1.00000000000000000001,"email":"a"}')).toEqual({
      id: 1,
      email: 'a',
    });
  });

  test('does not give way to free-form data, to coercion, or against a literal', () => {
    expect(read(oneOf(Brief, recordOf(unknown()), unknown()), FULL)).toEqual({ id: 1 });
    expect(read(oneOf(Number, String, Brief), '9007199254740993', { coerce: true })).toBe(2 ** 53);
    expect(read(oneOf(shape({ id: literal(1) }), Full), FULL)).toEqual({ id: 1 });
  });

  test('counts extension data as read, and a readOnly member as known', () => {
    @JsonObject()
    class Open {
      @JsonExtensionData() rest = {};
    }
    @JsonObject()
    class Stored {
      @JsonMember(Number, { readOnly: true }) id = 0;
      @JsonMember(String) email = '';
    }
    expect(read(oneOf(Brief, Open), FULL).rest).toEqual(full);
    expect(read(oneOf(Brief, Stored), FULL)).toBeInstanceOf(Stored);
    expect(read(oneOf(Stored, Full), FULL)).toStrictEqual(full);
  });

  test('counts the keys along a key path, and those of a flattened member', () => {
    const city = { type: String, keyPath: ['address', 'city'] };
    const zip = { type: String, keyPath: ['address', 'zip'] };
    roundTrip(oneOf([shape({ city })], [shape({ city, zip })]), [{ city: 'Oslo', zip: '0150' }]);
    const flat = (type) => [shape({ user: { type, flatten: true } })];
    roundTrip(oneOf(flat(Brief), flat(Full)), [{ user: full }]);
    expect(read(oneOf(flat(Full), [Full]), `[${FULL}]`)).toEqual([{ user: full }]);
  });

  test('does not count a tag or a version as dropped', () => {
    @JsonObject({ tag: 'a', version: 2, migrations: { 1: (old) => old } })
    class Tagged {
      @JsonMember(Number) id = 0;
    }
    const Spelled = shape({ $type: literal('a'), $version: Number, id: Number });
    expect(read(oneOf(Tagged, Spelled), write(new Tagged()))).toBeInstanceOf(Tagged);
  });

  test('frees the ids of an option that lost, and keeps those of the one that won', () => {
    const text = '[{"$id":"1","id":1,"email":"a"},{"$ref":"1"},{"$id":"2","id":2,"other":0},{"$ref":"2"}]';
    const items = read([oneOf(Brief, Full)], text, { references: 'preserve' });
    expect(items[0]).toEqual({ id: 1, email: 'a' });
    expect(items[3]).toBe(items[2]);
  });

  test('leaves a shared child to the parent that won', () => {
    const Child = oneOf(Brief, Full);
    const parent = () => {
      @JsonObject()
      class Parent {
        @JsonMember(Child) child;
        @JsonOnDeserialized() adopt() {
          this.child.parent = this;
        }
      }
      return Parent;
    };
    const value = deserialize(oneOf(parent(), parent()), '{"child":{"id":1},"other":0}');
    expect(value.child.parent).toBe(value);
  });

  test.each([
    ['every key has a reader', '"b":1', 'null', true],
    ['every option drops a key', '"c":1', 'null', true],
    ['the last value is bad', '"b":1', '7', false],
  ])('does a few steps for each level of a recursive type when %s', (_, key, last, ok) => {
    let steps = 0;
    const counted = { wire: Number, toJson: (value) => value, fromJson: (value) => (steps++, value) };
    const next = () => Chain;
    const Chain = oneOf(shape({ n: counted, next }), shape({ n: counted, next, b: Number }), literal(null));
    const text = `{"n":1,${key},"next":`.repeat(100) + last + '}'.repeat(100);
    expect(tryDeserialize(Chain, text, { codegen: false }).ok).toBe(ok);
    expect(steps).toBeLessThanOrEqual(300);
  });

  test('reads deep versioned data whose options all drop a key', () => {
    const link = () => {
      @JsonObject({ version: 2, migrations: { 1: (old) => old } })
      class Link {
        @JsonMember(() => Chain, { optional: true }) next;
      }
      return Link;
    };
    const First = link();
    const Chain = oneOf(First, link());
    expect(read(Chain, '{"other":0,"next":'.repeat(30) + '{}' + '}'.repeat(30))).toBeInstanceOf(First);
  });
});

describe('a oneOf that nothing fits', () => {
  const Request = shape({ Request: shape({ id: Number }) });
  const Response = shape({ Response: shape({ code: Number }) });
  const Message = oneOf(Request, Response);
  const pathsOf = (issues) => issues.map((issue) => issue.split(':')[0]);

  test.each([
    [Message, '{"Response":{"code":"x"}}', '$.Response.code'],
    [Message, '{"response":{"code":"x"},"trace":1}', '$.response.code'],
    [Message, '{"Request":{}}', '$.Request.id'],
    [oneOf(Brief, Message), '{"Response":null}', '$.Response'],
    [oneOf([Request], [Response]), '[{"Response":{"code":"x"}}]', '$[0].Response.code'],
  ])('gives the issues of the option that knows the most keys: %#', (type, text, path) => {
    expect(pathsOf(readIssues(type, text))).toEqual([path]);
  });

  test('does so in writing too', () => {
    const issues = writeIssues([{ Response: { code: 'x' } }], { type: oneOf([Request], [Response]) });
    expect(pathsOf(issues)).toEqual(['$[0].Response.code']);
  });

  test.each(['{}', '{"Other":1}', '{"Request":1,"Response":1}'])('names no option for %s', (text) => {
    expect(readIssues(Message, text)).toEqual([expect.stringContaining('fits none of the types')]);
  });
});
