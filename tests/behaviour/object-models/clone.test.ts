import {
  anyValue,
  clone,
  collectionOf,
  converter,
  date,
  JsonConstructor,
  JsonExtensionData,
  JsonLimitError,
  JsonMember,
  JsonModelError,
  JsonNode,
  JsonObject,
  JsonOnDeserialized,
  JsonOnSerializing,
  JsonSerializer,
  jsonString,
  mapOf,
  nullable,
  OffsetDateTime,
  oneOf,
  PartialType,
  recordOf,
  setOf,
  shape,
  tuple,
  unknown,
} from 'jsonloom';
import { make } from '../../support/values.js';

class Line {
  @JsonMember(String) sku = 'A-1';
}

class Money {
  constructor(readonly cents: number) {}
}
const money = converter({
  for: Money,
  wire: Number,
  toJson: (value: Money) => value.cents,
  fromJson: (cents) => new Money(cents),
});

function expectCopy(copy, original) {
  expect(copy).toStrictEqual(original);
  expect(copy).not.toBe(original);
}

test('keeps every member, and no other property', () => {
  class Account {
    @JsonMember(Number, { readOnly: true }) id = 0;
    @JsonMember(String, { writeOnly: true }) password = '';
    @JsonMember(Line, { groups: ['admin'] }) line = new Line();
    @JsonMember(Number, { omit: () => true, validate: () => false }) score = 0;
    @JsonMember(Line, { flatten: { prefix: 'first_' } }) first = new Line();
    @JsonMember(jsonString(money), { keyPath: ['a', 'b'] }) price = new Money(0);
    @JsonMember(String, { optional: true, default: 'x' }) note? = 'initial';
    @JsonExtensionData() rest = { initial: 1 };
    @JsonMember([Line]) static all = [new Line()];
    cache = 0;
  }
  const members = {
    id: 1,
    password: 'p',
    score: NaN,
    first: make(Line, { sku: 'B' }),
    price: new Money(5),
    note: undefined,
    rest: { a: [1n] },
  };
  const [account, { all }] = [make(Account, members), Account];
  const copy = clone(account);
  expectCopy(copy, account);
  for (const key of ['line', 'first', 'price', 'rest']) expectCopy(copy[key], account[key]);
  expect(Account.all).toBe(all);
  expect(clone(make(Account, { cache: 1 })).cache).toBe(0);
});

test('leaves absent what is absent', () => {
  class Patch extends PartialType(Line) {}
  expect(Object.keys(clone(new Patch()))).toEqual([]);
  const line = new Line();
  delete line.sku;
  expect(Object.keys(clone(line))).toEqual([]);
});

test('keeps the class of each instance, tagged or not', () => {
  @JsonObject({ tag: 'base' })
  class Base {}
  @JsonObject({ tag: 'tagged' })
  class Tagged extends Base {
    @JsonMember(Number) size = 0;
  }
  class Untagged extends Tagged {
    @JsonMember(Number) more = 0;
  }
  class Undecorated extends Line {}
  const value = [make(Tagged, { size: 1 }), make(Untagged, { size: 1, more: 2 })];
  expectCopy(clone(value, { type: [Base] }), value);
  expect(clone(make(Undecorated, { sku: 'B' }), { type: Line })).toStrictEqual(
    make(Undecorated, { sku: 'B' }),
  );
  expect(clone([{ $type: 'tagged', size: 1 }], { type: [Base] })).toStrictEqual([value[0]]);
});

test('builds by the constructor, and runs each hook once', () => {
  const calls = [];
  @JsonConstructor('lines')
  class Frozen {
    @JsonMember([Line], { readOnly: true }) readonly lines: Line[];
    constructor(lines) {
      this.lines = lines;
      Object.freeze(this);
    }
    @JsonOnSerializing() before() {
      calls.push(['before', this]);
    }
    @JsonOnDeserialized() after() {
      calls.push(['after', this]);
    }
  }
  const original = new Frozen([new Line()]);
  const [copy] = clone([original, original]);
  expectCopy(copy.lines[0], original.lines[0]);
  expect(calls.map(([name, self]) => [name, self === copy])).toEqual([
    ['before', false],
    ['after', true],
  ]);
});

test('copies built-in values whole, whatever their formats drop', () => {
  class Stock extends Map {}
  class Bag {
    constructor(readonly items: Line[]) {}
    [Symbol.iterator]() {
      return this.items.values();
    }
  }
  const table = {
    at: [date({ format: 'date' }), new Date(1234)],
    sent: [OffsetDateTime, OffsetDateTime.parse('2019-08-01T09:00:00.123456+02:00')],
    bytes: [Buffer, Buffer.from([1, 2])],
    stock: [
      mapOf(Number, money, { class: Stock }),
      new Stock([
        [2, new Money(1)],
        [1, new Money(2)],
      ]),
    ],
    prices: [setOf(money), new Set([new Money(1)])],
    bag: [collectionOf(Bag, Line), new Bag([new Line()])],
    either: [oneOf([String], [money], setOf(String)), [new Money(3)]],
    url: [URL, new URL('https://example.com/a')],
  };
  const column = (index) => Object.fromEntries(Object.entries(table).map(([key, row]) => [key, row[index]]));
  const [value, copy] = [column(1), clone(column(1), { type: shape(column(0)) })];
  for (const key of Object.keys(table)) expectCopy(copy[key], value[key]);
  expect(copy.stock).toBeInstanceOf(Stock);
  expect([...copy.stock.keys()]).toEqual([2, 1]);
  expect(String(clone(JsonNode.parse('{"a":1.50}')))).toBe('{"a":1.50}');
});

test('copies plain data, and makes an instance of a plain object that stands for one', () => {
  const data = JSON.parse('{"__proto__":{"a":[null,-0]},"b":1}');
  expectCopy(clone(data), data);
  expect(clone({ sku: 'B', other: 1 }, { type: Line })).toStrictEqual(make(Line, { sku: 'B' }));
  expect(clone({ a: 1, b: 2 }, { type: shape({ a: Number }) })).toStrictEqual({ a: 1 });
});

test('an object that two shapes share has the members of both', () => {
  const shared = { a: 1, b: 2 };
  const [first, second] = clone([shared, shared], {
    type: tuple(shape({ a: Number }), shape({ b: Number })),
  });
  expectCopy(first, shared);
  expect(second).toBe(first);
});

describe('a cycle', () => {
  const CONTAINERS = [
    ['an array', (type) => [type], () => [], (all, item) => all.push(item), (all) => all[0]],
    ['a record', recordOf, () => ({}), (all, item) => (all.a = item), (all) => all.a],
    ['a shape', (a) => shape({ a }), () => ({}), (all, item) => (all.a = item), (all) => all.a],
    [
      'a map',
      (type) => mapOf(String, type),
      () => new Map(),
      (all, item) => all.set('a', item),
      (all) => all.get('a'),
    ],
    [
      'the keys of a map',
      (type) => mapOf(type, Number, { as: 'entries' }),
      () => new Map(),
      (all, item) => all.set(item, 1),
      (all) => [...all.keys()][0],
    ],
    ['a set', setOf, () => new Set(), (all, item) => all.add(item), (all) => [...all][0]],
  ];

  test.each(CONTAINERS)('through %s alone is kept', (_, typeOf, create, add, inside) => {
    const type = typeOf(() => type);
    const value = create();
    add(value, value);
    for (const copy of [clone(value, { type }), clone(value), clone(value, { type: anyValue() })]) {
      expect(copy).not.toBe(value);
      expect(inside(copy)).toBe(copy);
    }
  });

  test.each(CONTAINERS)('through a constructor argument and %s is kept', (_, typeOf, create, add, inside) => {
    class Child {
      @JsonMember(typeOf(() => Parent)) parents = create();
      @JsonOnDeserialized() check() {
        this.sawParent = inside(this.parents) instanceof Parent;
      }
    }
    @JsonConstructor('child')
    class Parent {
      @JsonMember(Child) readonly child;
      constructor(child) {
        this.child = child;
        Object.freeze(this);
      }
    }
    const parent = new Parent(new Child());
    add(parent.child.parents, parent);
    for (const copy of [clone(parent), clone(parent.child).parents].map((each) =>
      each instanceof Parent ? each : inside(each),
    )) {
      expect(copy).not.toBe(parent);
      expect(inside(copy.child.parents)).toBe(copy);
      expect(copy.child.sawParent).toBe(true);
    }
  });

  test('through constructor arguments alone is an error', () => {
    @JsonConstructor('next')
    class Link {
      @JsonMember(nullable(() => Link)) next;
      constructor(next) {
        this.next = next;
      }
    }
    const first = new Link(null);
    first.next = new Link(first);
    expect(() => clone([first])).toThrow(/\$\[0\]: a cycle through a constructor argument/);
  });
});

test('refuses what it cannot rebuild, with its path', () => {
  const value = { prices: [new Money(1)] };
  expect(() => clone(value, { type: unknown() })).toThrow(
    /\$\.prices\[0\]: .*Money has no model or converter/,
  );
  expectCopy(clone(value, { serializer: new JsonSerializer({ converters: [money] }) }), value);
  expect(() => clone(JSON.parse(`${'['.repeat(600)}${']'.repeat(600)}`))).toThrow(JsonLimitError);
  for (const call of [
    () => clone(Line),
    () => clone({}, { type: undefined }),
    () => clone({}, { indent: 2 }),
  ])
    expect(call).toThrow(JsonModelError);
});
