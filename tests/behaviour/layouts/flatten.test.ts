import {
  converter,
  defineJsonObject,
  describe as describeType,
  JsonConstructor,
  JsonExtensionData,
  JsonMember,
  JsonObject,
  JsonOnDeserialized,
  namedTuple,
  nullable,
  oneOf,
  literal,
  populate,
  recordOf,
  shape,
  toJsonSchema,
  generic,
  typeParameter,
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

@JsonObject({ naming: 'snake_case' })
class Address {
  @JsonMember(String, { aliases: ['town'] }) city!: string;
  @JsonMember(String, { optional: true }) postCode?: string;
}

class Order {
  @JsonMember(Number) id!: number;
  @JsonMember(Address, { flatten: true }) home!: Address;
  @JsonMember(Address, { flatten: { prefix: 'ship_' }, optional: true }) shipping?: Address;
  @JsonMember() total = 0;
}

const address = (city, postCode?) => make(Address, { city, ...(postCode && { postCode }) });
const paths = (type, text, options?) =>
  readError(type, text, options).issues.map(({ code, path }) => `${code} ${path}`);

test("the members stand among the owner's, in the member's place and with its prefix", () => {
  const order = make(Order, { id: 1, home: address('Oslo'), shipping: address('Bergen', '5003'), total: 2 });
  expect(roundTrip(Order, order)).toBe(
    '{"id":1,"city":"Oslo","ship_city":"Bergen","ship_post_code":"5003","total":2}',
  );
});

test('keys are read in any order, by alias and in another letter case', () => {
  const order = read(Order, '{"SHIP_CITY":"Bergen","id":1,"town":"Oslo"}');
  expect([order.home, order.shipping]).toStrictEqual([address('Oslo'), address('Bergen')]);
  expect(read(Order, '{"ship_town":"Bergen","id":1,"city":"Oslo"}').shipping.city).toBe('Bergen');
});

test('an optional one is absent when all its keys are, and else must be whole', () => {
  expect(roundTrip(Order, make(Order, { id: 1, home: address('Oslo') }))).toBe(
    '{"id":1,"city":"Oslo","total":0}',
  );
  expect(read(Order, '{"id":1,"city":"Oslo","ship_post_code":null}').shipping).toBeUndefined();
  expect(paths(Order, '{"id":1,"city":"Oslo","ship_post_code":"5003"}')).toEqual(['missing $.ship_city']);
});

test("issues have the JSON's path, in both directions", () => {
  expect(paths([Order], '[{"id":1,"ship_city":5}]')).toEqual(['missing $[0].city', 'type $[0].ship_city']);
  expect(readError(Order, '{"id":1,\n"city":5}').issues).toMatchObject([{ line: 2, column: 8 }]);
  expect(writeIssues(make(Order, { id: 1, home: address('Oslo'), shipping: address(5) }))).toEqual([
    '$.ship_city: expected a string, got a number',
  ]);
  expect(writeIssues(make(Order, { id: 1 }))).toEqual([
    expect.stringMatching(/^\$: missing; mark Order.home/),
  ]);
});

test('a required one whose members are all optional needs no key', () => {
  const type = shape({ paging: { type: shape({ page: { type: Number, optional: true } }), flatten: true } });
  expect(roundTrip(type, { paging: {} })).toBe('{}');
});

test('one with an initial value keeps it when it has no key', () => {
  class Customer {
    @JsonMember(Address, { flatten: true }) home: Address = address('Oslo');
  }
  expect(read(Customer, '{}').home).toStrictEqual(address('Oslo'));
});

test('a nullable one is null when it has no key', () => {
  const type = shape({ a: { type: nullable(Address), flatten: true }, id: Number });
  expect(roundTrip(type, { a: null, id: 1 })).toBe('{"id":1}');
  expect(roundTrip(type, { a: address('Oslo'), id: 1 })).toBe('{"city":"Oslo","id":1}');
});

test('prefixes add up, and go before the first key of a key path', () => {
  const inner = shape({
    at: { type: Address, flatten: { prefix: 'b.' } },
    n: { type: Number, keyPath: ['x', 'y'] },
  });
  const type = shape({ outer: { type: inner, flatten: { prefix: 'a.' } } });
  expect(roundTrip(type, { outer: { at: address('Oslo'), n: 1 } })).toBe('{"a.b.city":"Oslo","a.x":{"y":1}}');
});

test('a converter or a generic class can be flattened', () => {
  class Box<T> {
    @JsonMember(typeParameter('T')) item!: T;
  }
  const type = shape({
    point: { type: namedTuple(['x', Number], ['y', Number]), flatten: true },
    box: { type: generic(Box, { T: Date }), flatten: true },
  });
  expect(roundTrip(type, { point: [1, 2], box: make(Box, { item: new Date(0) }) })).toBe(
    '{"x":1,"y":2,"item":"1970-01-01T00:00:00.000Z"}',
  );
});

test('its constructor, hooks and validate run', () => {
  @JsonConstructor('from', 'to')
  class Range {
    @JsonMember(Number) readonly from: number;
    @JsonMember(Number) readonly to: number;
    length = 0;
    constructor(from: number, to: number) {
      [this.from, this.to] = [from, to];
    }
    @JsonOnDeserialized() measure() {
      this.length = this.to - this.from;
    }
  }
  @JsonConstructor('range')
  class Query {
    @JsonMember(Range, { flatten: true, validate: ({ length }) => length > 0 || 'it is empty' })
    readonly range: Range;
    constructor(range: Range) {
      this.range = range;
    }
  }
  expect(read(Query, '{"from":1,"to":3}').range.length).toBe(2);
  expect(readIssues([Query], '[{"from":1,"to":1}]')).toEqual(['$[0]: it is empty']);
});

test("unknown keys are the owner's to refuse or keep", () => {
  class Open {
    @JsonMember(Address, { flatten: true }) home!: Address;
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }
  expect(paths(Order, '{"id":1,"city":"Oslo","ship_x":1}', { unknownMembers: 'error' })).toEqual([
    'unknown-member $.ship_x',
  ]);
  const open = read(Open, '{"city":"Oslo","x":1}');
  expect(open.rest).toEqual({ x: 1 });
  expect(write(open)).toBe('{"city":"Oslo","x":1}');
  expect(writeIssues(Object.assign(open, { rest: { city: 'Bergen' } }))).toEqual([
    expect.stringContaining('already uses'),
  ]);
});

test('readOnly and writeOnly hold for all its keys', () => {
  const type = shape({ id: Number });
  const Both = defineJsonObject(class {}, {
    members: {
      a: { type, flatten: { prefix: 'a' }, readOnly: true },
      b: { type, flatten: { prefix: 'b' }, writeOnly: true },
    },
  });
  expect({ ...read(Both, '{"aid":1,"bid":2}', { unknownMembers: 'error' }) }).toEqual({ b: { id: 2 } });
  expect(write(make(Both, { a: { id: 1 }, b: { id: 2 } }))).toBe('{"aid":1}');
});

test('it adds no level of depth', () => {
  const text = '{"id":1,"city":"Oslo","total":0}';
  expect(write(read(Order, text, { maxDepth: 1 }), { maxDepth: 1 })).toBe(text);
});

test('an instance of an undecorated subclass is written, and one with more members never is', () => {
  class Longer extends Address {
    @JsonMember() floor = 2;
  }
  const orderAt = (type) => make(Order, { id: 1, home: make(type, { city: 'Oslo' }) });
  expect(write(orderAt(class extends Address {}))).toBe('{"id":1,"city":"Oslo","total":0}');
  expect(writeIssues([orderAt(Longer)], { runtimeTypes: true })).toEqual([
    expect.stringContaining('has other members'),
  ]);
});

test("under references: 'preserve' it has no $id of its own", () => {
  const order = make(Order, { id: 1, home: address('Oslo') });
  expect(roundTrip([Order], [order, order], { references: 'preserve' })).toBe(
    '{"$id":"1","$values":[{"$id":"2","id":1,"city":"Oslo","total":0},{"$ref":"2"}]}',
  );
});

test('its literal members tell the options of a oneOf apart', () => {
  const option = (kind) =>
    shape({ head: { type: shape({ kind: literal(kind) }), flatten: true }, [kind]: Number });
  expect(readIssues(oneOf(option('a'), option('b')), '{"kind":"b","b":"x"}')).toEqual([
    expect.stringMatching(/^\$\.b: expected a number/),
  ]);
});

test('populate merges into the instance that is there', () => {
  const home = address('Oslo', '0150');
  const order = populate(make(Order, { id: 1, home }), '{"city":"Tromsø"}');
  expect(order.home).toBe(home);
  expect([home, order.shipping]).toStrictEqual([address('Tromsø', '0150'), undefined]);
  expect(populate(order, '{"ship_city":"Bergen"}').shipping).toStrictEqual(address('Bergen'));
});

test('describe and the schema show the keys as JSON has them', () => {
  const { members } = describeType(Order) as never as { members };
  expect(members[2]).toMatchObject({
    property: 'shipping',
    keyPath: [],
    type: { members: [{ name: 'ship_city' }, { name: 'ship_post_code' }] },
  });
  const schema = toJsonSchema(Order, { io: 'output' });
  expect(Object.keys(schema.properties)).toEqual([
    'id',
    'city',
    'post_code',
    'ship_city',
    'ship_post_code',
    'total',
  ]);
  expect(schema.required).toEqual(['id', 'city', 'total']);
  expect(schema.$defs).toBeUndefined();
});

describe('model errors', () => {
  const flattening = (type, options = {}) => shape({ a: { type, flatten: true, ...options } });
  const Tagged = defineJsonObject(class Tagged {}, { tag: 't' });
  const Versioned = defineJsonObject(class Versioned {}, { version: 1, members: { a: Number } });
  const Itself = defineJsonObject(class Itself {}, {
    members: { again: { type: () => Itself, flatten: { prefix: 'x' }, optional: true } },
  });
  class Open {
    @JsonExtensionData() rest = {};
  }

  test.each([
    [
      'two members that claim one key',
      shape({ city: String, a: { type: Address, flatten: true } }),
      'the JSON name "city" is also used by city',
    ],
    [
      'an alias that does',
      shape({ town: String, a: { type: Address, flatten: true } }),
      'the JSON name "town" is also used by town',
    ],
    ['a primitive', flattening(String), 'only a class or a shape has members to flatten'],
    [
      'a converter of one',
      flattening(converter({ wire: String, toJson: String, fromJson: String })),
      'only a class or a shape',
    ],
    ['an array', flattening([Address]), 'only a class or a shape'],
    ['a record', flattening(recordOf(String)), 'use @JsonExtensionData'],
    ['a tagged class', flattening(Tagged), 'its keys are not known beforehand'],
    ['a versioned class', flattening(Versioned), 'has a version'],
    ['extension data', flattening(Open), 'move that to the owner'],
    ['a class in itself', Itself, 'would hold itself without end'],
    ['a name', flattening(Address, { name: 'x' }), 'keep one'],
    ['aliases', flattening(Address, { aliases: ['x'] }), 'no key of its own'],
    [
      'a wrong option',
      flattening(Address, { flatten: { suffix: 'x' } }),
      'option flatten must be true, false or { prefix }',
    ],
  ])('%s', (_, type, message) =>
    expect(modelFindings(type)).toContainEqual(expect.stringContaining(message)),
  );
});
