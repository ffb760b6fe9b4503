// Every behaviour test also runs through `jsonloom/mini`, where it may be refused. These say what must not be.
import * as root from 'jsonloom';
import * as mini from 'jsonloom/mini';
import { compareEntries, compareReading, compareWriting, namesTheRoot } from '../support/mini.js';
import { thrownBy } from '../support/values.js';

enum Status {
  Open,
  Paid,
}

function declareOrder({ JsonMember, JsonObject, enumOf, nullable }) {
  @JsonObject()
  class Line {
    @JsonMember(String) sku!: string;
    @JsonMember() quantity = 1;
  }

  @JsonObject({ naming: 'snake_case', toJSON: true })
  class Order {
    @JsonMember(BigInt) accountId!: bigint;
    @JsonMember(enumOf(Status, { as: 'name' })) status = Status.Open;
    @JsonMember([Line]) lines: Line[] = [];
    @JsonMember(nullable(Date)) shippedAt: Date | null = null;
  }
  return Order;
}

const ORDER =
  '{"account_id":9007199254740993,"status":"Paid","lines":[{"sku":"1 \\"2\\" \\\\","quantity":1.5}],"shipped_at":"2024-02-29T01:02:03.000Z"}';

describe.each([
  ['the root', root],
  ['mini', mini],
])('a model declared through %s', (_, entry) => {
  const Order = declareOrder(entry);

  test('is read and written by both entries, digit for digit', () => {
    for (const { deserialize, serialize } of [root, mini]) {
      const order = deserialize(Order, ORDER);
      expect(order).toBeInstanceOf(Order);
      expect(order.accountId).toBe(9007199254740993n);
      expect(serialize(order)).toBe(ORDER);
    }
  });

  test('has a toJSON that follows it', () => {
    expect(JSON.stringify(mini.deserialize(Order, ORDER))).toBe(ORDER.replace(/9007199254740993/, '"$&"'));
  });

  test('gives the same issues, without lines and columns', () => {
    const text = '{"status":"Payed","lines":[{"sku":5}]}';
    expect(compareReading(Order, text)).toBe('same');
    expect(mini.tryDeserialize(Order, text).error.issues.map(({ path, line }) => [path, line])).toEqual([
      ['$.status', undefined],
      ['$.lines[0].sku', undefined],
      ['$.account_id', undefined],
    ]);
  });
});

test("it exports the root's decorators, builders and errors, and five calls", () => {
  const own = Object.keys(mini).filter((name) => mini[name] !== root[name]);
  expect(own.sort()).toEqual([
    'JsonObject',
    'defineJsonObject',
    'deserialize',
    'enumOf',
    'fromPlain',
    'serialize',
    'toPlain',
    'tryDeserialize',
  ]);
});

describe('what it has', () => {
  @mini.JsonConstructor('id')
  class Page<T> {
    @mini.JsonMember(mini.int({ min: 1 })) readonly id: number;
    @mini.JsonMember([mini.typeParameter('T')], { aliases: ['rows'] }) items: T[] = [];
    @mini.JsonExtensionData() rest: Record<string, unknown> = {};
    size = 0;
    constructor(id: number) {
      this.id = id;
    }
    @mini.JsonOnDeserialized() count() {
      this.size = this.items.length;
    }
  }

  test.each([
    [
      'constructors, generics, hooks and extension data',
      mini.generic(Page, { T: Date }),
      '{"ID":1,"rows":["2020-01-01"],"x":[1e400]}'.replace('1e400', '12345678901234567890'),
    ],
    ['unions', [mini.oneOf(mini.shape({ a: mini.literal(1) }), String)], '[{"a":1},"b"]'],
    [
      'maps, sets and tuples',
      mini.mapOf(Number, mini.setOf(mini.tuple(Boolean, mini.guid()))),
      '{"1":[[true,"0F8FAD5B-D9CB-469F-A165-70867728950E"]]}',
    ],
    ['decimals', mini.recordOf(mini.decimal()), '{"__proto__":1.10,"b":-0.0,"c":1E+2}'],
    [
      'dates in other layouts',
      mini.tuple(Date, mini.date({ format: 'dd/MM/yyyy' })),
      '["Thu, 01 Aug 2019 07:00:00 GMT","02/01/2020"]',
    ],
  ])('%s', (_, type, text) => {
    expect(compareReading(type, text)).toBe('same');
    expect(compareWriting(mini.deserialize(type, text), { type, indent: 2 })).toBe('same');
  });

  test('the options of mapping', () => {
    const options = { naming: 'kebab-case', coerce: true, codegen: false, references: 'error' } as const;
    expect(mini.deserialize(mini.shape({ userId: Number }), '{"user-id":"7"}', options)).toEqual({
      userId: 7,
    });
  });

  test('UTF-8, with or without a byte-order mark', () => {
    for (const text of ['"Zoë"', '\ufeff"Zoë"']) {
      expect(mini.deserialize(String, text)).toBe('Zoë');
      expect(mini.deserialize(String, new TextEncoder().encode(text))).toBe('Zoë');
    }
  });

  test.each([
    ['malformed text', '[1,]', 'JsonSyntaxError'],
    ['a malformed number', '[01]', 'JsonSyntaxError'],
    ['invalid UTF-8', Uint8Array.of(0x22, 0xe9, 0x22), 'JsonSyntaxError'],
    ['deep nesting', '['.repeat(600) + ']'.repeat(600), 'JsonLimitError'],
    ['nesting beyond the stack', '['.repeat(100_000) + ']'.repeat(100_000), 'JsonLimitError'],
  ])('the error for %s', (_, input, name) => {
    expect(compareReading(mini.unknown(), input)).toBe('same');
    expect(mini.tryDeserialize(mini.unknown(), input).error.name).toBe(name);
  });
});

describe('what it leaves out is a model error that names the root entry', () => {
  const classWith = (options, base = class {}) => mini.defineJsonObject(class extends base {}, options);
  const memberWith = (options) => classWith({ members: { a: { type: Number, ...options } } });
  const Base = classWith({ members: { a: Number } });
  const Tagged = classWith({ tag: 'tagged' }, Base);

  test.each([
    ['the base of a tagged class', Base],
    ['a tagged class', Tagged],
    ['an undecorated subclass of a tagged class', class extends Tagged {}],
    ['versions', classWith({ version: 1 })],
    ['include', classWith({ include: 'all' })],
    ['validate', memberWith({ validate: () => false })],
    ['omit', memberWith({ omit: 'null' })],
    ['flatten', memberWith({ type: mini.shape({ a: Number }), flatten: true })],
    ['keyPath', memberWith({ keyPath: ['a'] })],
    ['default', memberWith({ default: 1 })],
    ['a discriminator without tags', classWith({ discriminator: 'kind' })],
    [
      'a class converter whose wire type is no primitive',
      classWith({ converter: { wire: mini.shape({ a: Number }), toJson: Object, fromJson: Object } }),
    ],
    ['bytes', Uint8Array],
    ['URL', URL],
  ])('%s', (_, type) => {
    expect(compareReading(type, '{"a":1}')).toBe('refused');
    expect(namesTheRoot(thrownBy(() => mini.tryDeserialize(type, '{"a":1}')))).toBe(true);
  });

  test.each([
    { references: 'preserve' },
    { syntax: 'json5' },
    { encoding: 'latin1' },
    { duplicateKeys: 'error' },
    { escape: 'html' },
    { writeSyntax: 'json5' },
    { dates: { format: 'unix-millis' } },
    { omitNulls: true },
    { converters: [] },
    { implementations: [] },
    { runtimeTypes: true },
    { namePlainObjects: true },
  ])('the option %j', (options) => {
    expect(compareReading(Number, '1', options)).toBe('refused');
    expect(compareWriting(1, options)).toBe('refused');
  });

  test('values of those kinds that are written without a type', () => {
    for (const value of [new Tagged(), Uint8Array.of(1), Buffer.from('a'), new URL('http://localhost')])
      expect(compareWriting([value])).toBe('refused');
  });

  test('a Map without a type, an instance of a subclass, and an instance in plain data', () => {
    const Plain = classWith({ members: { a: Number } });
    const Wider = classWith({ members: { b: Number } }, Plain);
    expect(compareWriting(new Map([['a', 1]]))).toBe('refused');
    expect(compareWriting([Object.assign(new Wider(), { a: 1, b: 2 })], { type: [Plain] })).toBe('refused');
    expect(compareEntries((entry) => entry.fromPlain(Date, new Date(0)))).toBe('refused');
  });

  test("flags, unless the enum is declared with the root's enumOf", () => {
    const Access = { Read: 1, Write: 2 };
    for (const entry of [root, mini]) {
      expect(namesTheRoot(thrownBy(() => entry.deserialize(mini.enumOf(Access, { flags: true }), '3')))).toBe(
        true,
      );
      expect(
        namesTheRoot(thrownBy(() => entry.deserialize(mini.enumOf(Access), '3', { enums: { flags: true } }))),
      ).toBe(true);
      expect(entry.deserialize(root.enumOf(Access, { flags: true }), '3')).toBe(3);
      expect(entry.deserialize(mini.enumOf(Access), '"write"')).toBe(2);
    }
  });

  test('UTF-16 and UTF-32', () => {
    for (const bytes of [
      [0x31, 0],
      [0, 0x31],
      [0xff, 0xfe, 0x31, 0],
      [0, 0, 0, 0x31],
    ])
      expect(compareEntries((entry) => entry.deserialize(Number, Uint8Array.from(bytes)))).toBe('refused');
  });
});
