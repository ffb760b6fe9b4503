import {
  arrayOf,
  bigint,
  decimal,
  fromPlain,
  int,
  JsonLimitError,
  JsonMember,
  literal,
  mapOf,
  nullable,
  oneOf,
  recordOf,
  shape,
  tuple,
  unknown,
} from 'jsonloom';
import { read, readError, readIssues, roundTrip, write, writeError, writeIssues } from '../support/routes.js';
import { make } from '../support/values.js';

/** Holds a type to the same result at the root, in an array and in a member, which routes treat apart. */
function expectRoundTrip(type, value, text) {
  class Holder {
    @JsonMember(type) held!: unknown;
  }
  expect(roundTrip(type, value)).toBe(text);
  expect(roundTrip([type], [value, value])).toBe(`[${text},${text}]`);
  expect(roundTrip(Holder, make(Holder, { held: value }))).toBe(`{"held":${text}}`);
}

function expectRefused(type, text, message) {
  expect(readIssues(type, text)).toEqual([`$: ${message}`]);
  expect(readIssues([type], `[${text}]`)).toEqual([`$[0]: ${message}`]);
  expect(readIssues(shape({ held: type }), `{"held":${text}}`)).toEqual([`$.held: ${message}`]);
}

function expectUnwritable(type, value, message) {
  expect(writeIssues(value, { type })).toEqual([`$: ${message}`]);
  expect(writeIssues([value], { type: [type] })).toEqual([`$[0]: ${message}`]);
  expect(writeIssues({ held: value }, { type: shape({ held: type }) })).toEqual([`$.held: ${message}`]);
}

const BEYOND_DOUBLES = 'expected a finite number, got one outside the range of a double';

test.each([
  [String, 'a"\\\n\u0000\u007f é😀', '"a\\"\\\\\\n\\u0000\u007f é😀"'],
  [String, '\udc00', '"\\udc00"'],
  [Number, 0.1, '0.1'],
  [Number, 5e-324, '5e-324'],
  [Number, -1.7976931348623157e308, '-1.7976931348623157e+308'],
  [Number, 2 ** 53, '9007199254740992'],
  [Boolean, false, 'false'],
  [int({ min: 1, max: 1 }), 1, '1'],
  [int(), -Number.MAX_SAFE_INTEGER, '-9007199254740991'],
  [BigInt, 9007199254740993n, '9007199254740993'],
  [bigint({ as: 'string' }), -5n, '"-5"'],
  [decimal(), '9.50', '9.50'],
  [decimal(), '1E+400', '1E+400'],
  [decimal(), '-0', '-0'],
  [decimal({ as: 'string' }), '0.1000000000000000000001', '"0.1000000000000000000001"'],
  [arrayOf([Number]), [[], [1]], '[[],[1]]'],
  [tuple(), [], '[]'],
  [tuple(String, BigInt, nullable(Number)), ['a', 1n, null], '["a",1,null]'],
  [recordOf([Number]), { 'a b': [1], '': [] }, '{"a b":[1],"":[]}'],
  [shape({ a: Number, b: { type: String, optional: true } }), { a: 1 }, '{"a":1}'],
  [nullable(shape({})), null, 'null'],
  [literal('a', 1, true, null), null, 'null'],
  [literal('a', 1, true, null), 'a', '"a"'],
  [unknown(), { a: [1.5, 'x', null, true, {}] }, '{"a":[1.5,"x",null,true,{}]}'],
  [unknown(), [9007199254740991, -9007199254740993n], '[9007199254740991,-9007199254740993]'],
  [unknown(), 2 ** 60, '1.152921504606847e+18'],
])('a value reads back equal (%#)', expectRoundTrip);

test.each([
  [Number, '9007199254740993', 9007199254740992],
  [Number, '1e-999', 0],
  [Number, '-0', -0],
  [int(), '1.0e2', 100],
  [BigInt, '"-12"', -12n],
  [BigInt, '1.5e3', 1500n],
  [bigint({ as: 'string' }), '9007199254740993', 9007199254740993n],
  [decimal(), '"9.50"', '9.50'],
  [literal(1), '1.0', 1],
  [unknown(), '9007199254740993.0', 9007199254740992],
])('another spelling is read (%#)', (type, text, value) => {
  expect(read(type, text)).toBe(value);
  expect(read(shape({ held: [type] }), `{"held":[${text}]}`).held[0]).toBe(value);
});

test.each([
  [String, '5', 'expected a string, got a number; set coerce: true to read strings from numbers'],
  [Number, '"5"', 'expected a number, got a string; set coerce: true to read numbers from strings'],
  [Number, '1e999', BEYOND_DOUBLES],
  [unknown(), '-1e999', BEYOND_DOUBLES],
  [Boolean, '0', 'expected a boolean, got a number; set coerce: true to read booleans from numbers'],
  [int(), '1.5', 'expected an integer, got 1.5'],
  [int(), '9007199254740992', 'expected a safe integer, got one beyond 2^53; declare it BigInt'],
  [int({ min: 0 }), '-1', 'expected at least 0, got -1'],
  [int({ max: 0 }), '1', 'expected at most 0, got 1'],
  [BigInt, '1.5', 'expected an integer, got "1.5"'],
  [BigInt, '""', 'expected an integer, got ""'],
  [BigInt, '"0x10"', 'expected an integer, got "0x10"'],
  [BigInt, 'true', 'expected an integer, got a boolean'],
  [decimal(), '"9,50"', 'expected a decimal number such as "9.50", got "9,50"'],
  [[Number], '{}', 'expected an array, got an object'],
  [tuple(Number, Number), '[1]', 'expected an array of length 2, got one of length 1'],
  [tuple(Number), '[1,2]', 'expected an array of length 1, got one of length 2'],
  [tuple(Number), '1', 'expected an array of length 1, got a number'],
  [recordOf(Number), '[]', 'expected an object, got an array; set coerce: true to read [] as {}'],
  [literal('a', 'b', 3), '"A"', 'expected "a", "b" or 3, got "A"'],
  [oneOf(String, [String]), '{}', 'expected a string or an array, got an object'],
  [oneOf(String, nullable(Boolean)), '1', 'expected a string or a boolean or null, got a number'],
  [
    oneOf(literal('a'), literal('b')),
    '"c"',
    'got a string that fits none of the types of its oneOf ("a", "b")',
  ],
])('what does not fit is refused (%#)', expectRefused);

test.each([
  [String, 5, 'expected a string, got a number'],
  [String, null, 'expected a string, got null; declare it nullable(…) if it may be null'],
  [Number, 5n, 'expected a number, got a bigint'],
  [Boolean, 'true', 'expected a boolean, got a string'],
  [int(), 0.5, 'expected an integer, got 0.5'],
  [int({ max: 1 }), 2, 'expected at most 1, got 2'],
  [BigInt, 5, 'expected a bigint, got a number'],
  [decimal(), 9.5, 'expected a decimal number as a string, got a number'],
  [decimal(), '1,"admin":true', 'expected a decimal number such as "9.50", got "1,\\"admin\\":true"'],
  [[Number], new Set([1]), 'expected an array, got an instance of Set'],
  [tuple(Number), [1, 2], 'expected an array of length 1, got one of length 2'],
  [recordOf(Number), new Map(), 'expected an object, got an instance of Map; declare it mapOf(K, V)'],
  [shape({}), [], 'expected an object, got an array'],
  [literal('a'), 'b', 'expected "a", got "b"'],
  [oneOf(String, Number), true, 'got a boolean that fits none of the types of its oneOf (string, number)'],
  [
    unknown(),
    new Date(0),
    'expected JSON data, got an instance of Date; declare its type, or it could not be read back',
  ],
])('what could not be read back is not written (%#)', expectUnwritable);

test('-0 is written as 0, as JSON.stringify does', () => {
  expect(write([-0], { type: [Number] })).toBe('[0]');
});

test('a hole in an array is refused, not written as null', () => {
  expect(writeIssues(new Array(1), { type: [nullable(Number)] })).toEqual([
    '$[0]: expected a number, got undefined',
  ]);
});

test('a key of a record that is undefined is absent', () => {
  expect(write({ a: undefined, b: 1 }, { type: recordOf(unknown()) })).toBe('{"b":1}');
  expect(fromPlain(recordOf(Number), { a: undefined, b: 1 })).toStrictEqual({ b: 1 });
});

test('an exact number has up to 4,096 digits', () => {
  const longest = '9'.repeat(4096);
  expect(roundTrip(BigInt, BigInt(longest))).toBe(longest);
  for (const type of [BigInt, decimal()])
    expect(readError(type, `"${longest}9"`)).toBeInstanceOf(JsonLimitError);
  for (const type of [BigInt, decimal(), unknown()])
    expect(readError([type], `[${longest}9]`)).toBeInstanceOf(JsonLimitError);
  expect(readError(BigInt, '1e999999999')).toBeInstanceOf(JsonLimitError);
  expect(writeError(BigInt(longest) + 1n)).toBeInstanceOf(JsonLimitError);
});

describe('oneOf', () => {
  const circle = shape({ kind: literal('circle'), size: Number });
  const square = shape({ kind: literal('square'), size: BigInt });
  class Cat {
    @JsonMember(Number) lives!: number;
  }
  class Dog {
    @JsonMember(String) breed!: string;
  }

  test('picks by JSON kind', () => {
    const type = [oneOf(Date, Boolean, [Number], nullable(Cat))];
    expect(roundTrip(type, [new Date(0), true, [1], make(Cat, { lives: 9 }), null])).toBe(
      '["1970-01-01T00:00:00.000Z",true,[1],{"lives":9},null]',
    );
  });

  test('picks by a literal member, and then gives the issues of that type', () => {
    const type = oneOf(circle, square);
    expectRoundTrip(type, { kind: 'square', size: 2n }, '{"kind":"square","size":2}');
    expect(readIssues(type, '{"size":[],"kind":"square"}')).toEqual([
      '$.size: expected an integer, got an array',
    ]);
    expect(readIssues(type, '{"kind":"star"}')).toEqual([
      '$.kind: expected "circle" or "square", got "star"',
    ]);
  });

  test('else takes the first that fits', () => {
    expect(read(oneOf(Cat, Dog), '{"breed":"pug"}')).toBeInstanceOf(Dog);
    expect(read(oneOf(Cat, Dog), '{"breed":"pug","lives":1}')).toBeInstanceOf(Cat);
    expect(read([oneOf(Date, String)], '["1970-01-01","soon"]')).toEqual([new Date(0), 'soon']);
    expect(readIssues(oneOf(Cat, Dog), '{}')).toEqual([
      '$: got an object that fits none of the types of its oneOf (Cat, Dog)',
    ]);
  });

  test('writes an instance by its own class, and a plain object by the type that loses none of it', () => {
    expect(write(make(Dog, { breed: 'pug', lives: 1 }), { type: oneOf(Cat, Dog) })).toBe('{"breed":"pug"}');
    expect(
      write({ a: 1, b: 2 }, { type: oneOf(shape({ a: Number }), shape({ a: Number, b: Number })) }),
    ).toBe('{"a":1,"b":2}');
  });

  test('reports a fault in the type that a value belongs to, and does not drop the faulty member', () => {
    const type = oneOf(shape({ a: Number }), shape({ a: Number, b: Number }));
    expect(writeIssues({ a: 1, b: 'x' }, { type })).toEqual(['$.b: expected a number, got a string']);
    expect(writeIssues(make(Cat, { lives: 'x' }), { type: oneOf(Date, shape({}), nullable(Cat)) })).toEqual([
      '$.lives: expected a number, got a string',
    ]);
  });

  test('writes each kind of value by the type that holds it', () => {
    const type = [oneOf(int(), BigInt, literal('none'), decimal(), tuple(Boolean), recordOf(Date))];
    expect(write([1, 2n, 'none', '3.0', [true], { a: new Date(0) }], { type })).toBe(
      '[1,2,"none",3.0,[true],{"a":"1970-01-01T00:00:00.000Z"}]',
    );
  });

  test('may recur, and does not try a subtree again for each level above it', () => {
    let visits = 0;
    const validate = () => (visits++, true);
    const node = oneOf(
      shape({ next: { type: nullable(() => node), validate }, left: Number }),
      shape({ next: { type: nullable(() => node), validate }, right: Number }),
    );
    const text = `${'{"right":1,"next":'.repeat(18)}null${'}'.repeat(18)}`;
    expect(write(read(node, text), { type: node })).toHaveLength(text.length);
    expect(visits).toBeLessThan(1000);
  });
});

describe('keys that reach the prototype', () => {
  const text = '{"__proto__":{"k":1},"constructor":{"prototype":1},"toString":{"a":1}}';

  test.each([[recordOf(recordOf(Number))], [recordOf(unknown())], [unknown()]])(
    'are own keys (%#)',
    (type) => {
      const value = read(type, text);
      expect(Object.keys(value)).toEqual(['__proto__', 'constructor', 'toString']);
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
      expect(write(value, { type })).toBe(text);
      expect(write(value)).toBe(text);
      expect(Object.keys(Object.prototype)).toEqual([]);
    },
  );

  test('are keys of a map, and unknown members of a class', () => {
    class Plain {
      @JsonMember() a = 1;
    }
    expect(write(read(mapOf(String, unknown()), text))).toBe(text);
    expect(read(Plain, text)).toStrictEqual(new Plain());
    expect(readIssues(Plain, text, { unknownMembers: 'error' })).toHaveLength(3);
  });

  test('what other code put on Object.prototype is neither read nor written', () => {
    class Session {
      @JsonMember() isAdmin = false;
    }
    const types = [Session, recordOf(Boolean), unknown()];
    const before = types.map((type) => write(read(type, '{}'), { type }));
    Object.defineProperty(Object.prototype, 'isAdmin', {
      value: true,
      configurable: true,
      writable: true,
      enumerable: true,
    });
    try {
      expect(types.map((type) => write(read(type, '{}'), { type })).join()).toBe(before.join());
    } finally {
      delete Object.prototype['isAdmin'];
    }
  });
});

describe('a value that is there twice', () => {
  class Link {
    @JsonMember(nullable(() => Link)) next: unknown = null;
  }
  const cycle =
    "circular reference to a value that contains this one; set references to 'preserve' or 'ignore-cycles'";

  test('is written twice when it is only shared', () => {
    const link = new Link();
    expect(write({ bill: link, ship: link }, { type: shape({ bill: Link, ship: Link }) })).toBe(
      '{"bill":{"next":null},"ship":{"next":null}}',
    );
  });

  test('is an error at the place of a cycle', () => {
    const link = new Link();
    link.next = link;
    expect(writeIssues(link)).toEqual([`$.next: ${cycle}`]);
    const list: unknown[] = [];
    list.push({ list });
    // Only instances can be referred to.
    const ofPlainData = cycle.replace("'preserve' or ", '');
    expect(writeIssues(list)).toEqual([`$[0].list: ${ofPlainData}`]);
    expect(writeIssues(list, { type: unknown() })).toEqual([`$[0].list: ${ofPlainData}`]);
  });
});
