import {
  describe as describeType,
  JsonConstructor,
  JsonExtensionData,
  JsonMember,
  JsonObject,
  nullable,
  populate,
  shape,
  toJsonSchema,
} from 'jsonloom';
import {
  modelFindings,
  read,
  readError,
  readIssues,
  roundTrip,
  write,
  writeIssues,
} from '../../support/routes.js';
import { make } from '../../support/values.js';

@JsonObject({ naming: 'SCREAMING_SNAKE_CASE' })
class Person {
  @JsonMember(String, { keyPath: ['address', 'city'], aliases: ['town'] }) city!: string;
  @JsonMember(String) name!: string;
  @JsonMember(Number, { keyPath: ['address', 'geo', 'lat'], optional: true }) latitude?: number;
  @JsonMember(Number, { keyPath: ['stats', 'visits'] }) visits = 0;
}

const paths = (type, text, options?) =>
  readError(type, text, options).issues.map(({ code, path }) => `${code} ${path}`);

test('members share the start of their paths, which no naming changes', () => {
  expect(roundTrip(Person, make(Person, { city: 'Oslo', name: 'a', latitude: 59.9 }))).toBe(
    '{"address":{"city":"Oslo","geo":{"lat":59.9}},"NAME":"a","stats":{"visits":0}}',
  );
});

test('an object on the way is written only if something is in it', () => {
  expect(write(make(Person, { city: 'Oslo', name: 'a' }))).toBe(
    '{"address":{"city":"Oslo"},"NAME":"a","stats":{"visits":0}}',
  );
});

test('every key is matched as others are, and aliases stand for the last', () => {
  expect(read(Person, '{"Address":{"town":"Oslo","GEO":{"Lat":1}},"name":"a"}')).toStrictEqual(
    make(Person, { city: 'Oslo', name: 'a', latitude: 1 }),
  );
});

test('a member is absent if an object on its way is absent or null', () => {
  expect(read(Person, '{"address":{"city":"Oslo","geo":null},"NAME":"a","stats":null}').visits).toBe(0);
  expect(paths(Person, '{"NAME":"a"}')).toEqual(['missing $.address.city']);
  expect(paths(Person, '{"NAME":"a","address":null}')).toEqual(['missing $.address.city']);
  expect(paths(Person, '{"NAME":"a","address":{"city":""},"stats":null}', { nullAsAbsent: 'never' })).toEqual(
    ['type $.stats'],
  );
});

test('null at the end of the path is the value', () => {
  expect(roundTrip(shape({ a: { type: nullable(Number), keyPath: ['x', 'y'] } }), { a: null })).toBe(
    '{"x":{"y":null}}',
  );
});

test("issues have the JSON's path, and a wrong object on the way is one issue", () => {
  expect(paths(Person, '{"NAME":"a","ADDRESS":{"geo":{"lat":"x"}}}')).toEqual([
    'type $.ADDRESS.geo.lat',
    'missing $.address.city',
  ]);
  expect(readIssues(Person, '{"NAME":"a","address":[]}')).toEqual([
    '$.address: expected an object, got an array',
  ]);
  expect(writeIssues(make(Person, { name: 'a', latitude: 'x' })).map((issue) => issue.split(':')[0])).toEqual(
    ['$.address.city', '$.address.geo.lat'],
  );
});

test('validate and constructor arguments work', () => {
  @JsonConstructor('size')
  class Box {
    @JsonMember(Number, { keyPath: ['a', 'b'], validate: (size) => size > 0 || 'too small' })
    readonly size: number;
    constructor(size: number) {
      this.size = size;
    }
  }
  expect(roundTrip(Box, new Box(1))).toBe('{"a":{"b":1}}');
  expect(readIssues(Box, '{"A":{"b":0}}')).toEqual(['$.A.b: too small']);
});

test('unknown keys on the way are refused, or kept, like those of the owner', () => {
  class Open extends Person {
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }
  const text =
    '{"address":{"city":"Oslo","geo":{"lat":1,"lng":2},"zip":"0150"},"NAME":"a","stats":{"visits":0},"x":3}';
  expect(paths(Person, text, { unknownMembers: 'error' }).sort()).toEqual([
    'unknown-member $.address.geo.lng',
    'unknown-member $.address.zip',
    'unknown-member $.x',
  ]);
  const open = read(Open, text);
  expect(open.rest).toEqual({ x: 3, address: { zip: '0150', geo: { lng: 2 } } });
  expect(write(open)).toBe(text);
  for (const address of [{ city: 'Bergen' }, { CITY: 'Bergen' }, 5])
    expect(writeIssues(Object.assign(open, { rest: { address } }))).toEqual([
      expect.stringContaining('already uses'),
    ]);
});

test('each key counts as a level of depth', () => {
  const type = shape({ a: { type: Number, keyPath: ['x', 'y', 'z'] } });
  expect(roundTrip(type, { a: 1 }, { maxDepth: 3 })).toBe('{"x":{"y":{"z":1}}}');
  expect(readError(type, '{"x":{"y":{"z":1}}}', { maxDepth: 2 }).name).toBe('JsonLimitError');
  expect(writeIssues({ a: 1 }, { type, maxDepth: 2 })).toEqual([
    expect.stringMatching(/^\$\.x\.y: nested more than 2/),
  ]);
});

test('keys such as __proto__ are data', () => {
  const type = shape({ a: { type: Number, keyPath: ['__proto__', 'constructor', 'polluted'] } });
  expect(roundTrip(type, { a: 1 })).toBe('{"__proto__":{"constructor":{"polluted":1}}}');
  expect(paths(type, '{}')).toEqual(['missing $.__proto__.constructor.polluted']);
});

test('populate changes only what is there, and null clears what is optional', () => {
  const person = make(Person, { city: 'Oslo', name: 'a', latitude: 1 });
  expect(populate(person, '{"stats":{"visits":2},"address":{}}')).toMatchObject({
    city: 'Oslo',
    latitude: 1,
    visits: 2,
  });
  expect(populate(person, '{"address":null}')).toMatchObject({ city: 'Oslo', latitude: undefined });
  expect(() => populate(person, '{"address":5}')).toThrow('$.address (1:12): expected an object');
});

test('describe has the path, and the schema the nested objects', () => {
  expect((describeType(Person) as never as { members }).members[0]).toMatchObject({
    name: 'city',
    keyPath: ['address', 'city'],
  });
  expect(toJsonSchema(Person, { io: 'output' })).toMatchObject({
    required: ['address', 'NAME', 'stats'],
    properties: {
      address: { required: ['city'], properties: { geo: { properties: { lat: { type: 'number' } } } } },
    },
  });
  expect(toJsonSchema(Person, { io: 'input' }).required).toEqual(['address', 'NAME']);
});

test.each([
  [
    'one path twice',
    [
      ['a', 'b'],
      ['a', 'b'],
    ],
    'the JSON name "b" is also used by first',
  ],
  [
    'a path that ends inside another',
    [
      ['a', 'b'],
      ['a', 'b', 'c'],
    ],
    'the JSON name "b" is also used by first',
  ],
  ['a path that starts at a name', [['a'], ['a', 'b']], 'the JSON name "a" is also used by first'],
  ['an empty path', [['a'], []], 'option keyPath must be an array of one or more strings'],
  ['a path as text', [['a'], 'x.y'], 'option keyPath must be an array'],
])('%s is a model error', (_, [first, second], message) => {
  const type = shape({ first: { type: Number, keyPath: first }, second: { type: Number, keyPath: second } });
  expect(modelFindings(type)).toEqual([expect.stringContaining(message)]);
});
