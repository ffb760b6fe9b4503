import {
  defineJsonObject,
  enumOf,
  int,
  JsonMember,
  JsonObject,
  literal,
  mapOf,
  nullable,
  oneOf,
  recordOf,
  shape,
  unknown,
} from 'jsonloom';
import { modelFindings, read, readIssues, roundTrip, write, writeIssues } from '../support/routes.js';
import { make } from '../support/values.js';

describe('naming', () => {
  class Names {
    @JsonMember() XMLReader = 1;
    @JsonMember() sha256Hash = 2;
    @JsonMember() userID = 3;
  }

  test.each([
    [undefined, 'XMLReader sha256Hash userID'],
    ['camelCase', 'xmlReader sha256Hash userId'],
    ['PascalCase', 'XmlReader Sha256Hash UserId'],
    ['snake_case', 'xml_reader sha256_hash user_id'],
    ['SCREAMING_SNAKE_CASE', 'XML_READER SHA256_HASH USER_ID'],
    ['kebab-case', 'xml-reader sha256-hash user-id'],
    [(name) => `@${name}`, '@XMLReader @sha256Hash @userID'],
  ])('%s', (naming, names) => {
    const text = roundTrip(Names, make(Names, { XMLReader: 7, sha256Hash: 8, userID: 9 }), { naming });
    expect(Object.keys(JSON.parse(text)).join(' ')).toBe(names);
  });

  test("a member's name beats the class's naming, which beats the serializer's", () => {
    @JsonObject({ naming: 'kebab-case' })
    class Parcel {
      @JsonMember({ name: 'KG' }) netWeight = 1;
      @JsonMember() sideLength = 2;
      @JsonMember(shape({ postCode: String })) shipTo = { postCode: 'N1' };
    }
    expect(roundTrip(Parcel, new Parcel(), { naming: 'snake_case' })).toBe(
      '{"KG":1,"side-length":2,"ship-to":{"post_code":"N1"}}',
    );
  });

  test('two members that get one name are a model error', () => {
    expect(modelFindings(shape({ userId: Number, userID: Number }), { naming: 'snake_case' })).toEqual([
      'userID: the JSON name "user_id" is also used by userId; give it another name',
    ]);
  });

  test('a function that gives no name is a model error', () => {
    expect(modelFindings(Names, { naming: () => undefined, caseSensitive: true })).toEqual([
      'Names: the naming function must return a string, got undefined for "XMLReader"',
    ]);
  });

  test('a missing member points at a key in another naming', () => {
    expect(readIssues(shape({ postCode: String }), '{"post_code":"N1"}')).toEqual([
      '$.postCode: missing; mark postCode optional if it may be absent, or set naming or its name to read it from "post_code"',
    ]);
  });

  test('it leaves the keys of records and maps alone', () => {
    expect(roundTrip(recordOf(Number), { inStock: 1 }, { naming: 'snake_case' })).toBe('{"inStock":1}');
  });
});

describe('dictionaryKeyNaming', () => {
  const options = { dictionaryKeyNaming: 'snake_case' };

  test('renames string keys of maps and records, on writing only', () => {
    const map = new Map([['inStock', 1]]);
    expect(write({ inStock: 1 }, { ...options, type: recordOf(Number) })).toBe('{"in_stock":1}');
    expect(write(map, { ...options, type: mapOf(String, Number) })).toBe('{"in_stock":1}');
    expect(write(map, options)).toBe('{"in_stock":1}');
    expect(read(recordOf(Number), '{"inStock":1,"on_order":2}', options)).toEqual({
      inStock: 1,
      on_order: 2,
    });
    expect(write({ inStock: 1 }, { ...options, type: shape({ inStock: Number }) })).toBe('{"inStock":1}');
  });

  test('refuses two keys that collide', () => {
    expect(writeIssues({ inStock: 1, in_stock: 2 }, { ...options, type: recordOf(Number) })).toEqual([
      '$.in_stock: two keys are both written as "in_stock"',
    ]);
  });

  test('reports a function that gives no name', () => {
    expect(writeIssues({ a: 1 }, { dictionaryKeyNaming: () => undefined, type: recordOf(Number) })).toEqual([
      '$.a: the naming function must return a string, got undefined for "a"',
    ]);
  });
});

describe('caseSensitive', () => {
  class City {
    @JsonMember(String) name!: string;
  }
  class Link {
    @JsonMember() url = 'lower';
    @JsonMember() URL = 'upper';
  }

  test('by default a single key that differs in case is taken', () => {
    expect(read(City, '{"NAME":"Oslo"}').name).toBe('Oslo');
  });

  test('an exact name wins, wherever it stands', () => {
    expect(read(City, '{"Name":"a","name":"Oslo","NAME":5}').name).toBe('Oslo');
  });

  test('two keys that both differ in case are an error', () => {
    expect(readIssues(City, '{"Name":"a","NAME":"b"}')).toEqual([
      '$.NAME: either "Name" or "NAME" could be City.name; keep one of them',
    ]);
  });

  test('a key that exactly names one member never fills another', () => {
    expect(read(Link, '{"URL":"a"}')).toEqual({ url: 'lower', URL: 'a' });
    expect(readIssues(Link, '{"Url":"a"}')).toEqual([
      '$.Url: "Url" could be Link.url or Link.URL; spell it as one of them',
    ]);
  });

  test('true takes exact names alone, of members and of enums', () => {
    enum Size {
      Small,
    }
    expect(read(Link, '{"Url":"a"}', { caseSensitive: true })).toEqual(new Link());
    expect(read(enumOf(Size), '"SMALL"')).toBe(Size.Small);
    expect(readIssues(enumOf(Size), '"SMALL"', { caseSensitive: true })).toHaveLength(1);
  });
});

describe('unknownMembers', () => {
  class Box {
    @JsonMember() width = 1;
  }

  test('are ignored by default, and never copied', () => {
    expect(read(Box, '{"deep":{"a":[1,{"b":1e999}]},"width":2,"x":null}')).toStrictEqual(
      make(Box, { width: 2 }),
    );
  });

  test("'error' lists each, with the nearest name", () => {
    expect(readIssues(Box, '{"widht":2,"colour":1}', { unknownMembers: 'error' })).toEqual([
      '$.widht: unknown member "widht"; did you mean "width"?',
      '$.colour: unknown member "colour"',
    ]);
  });

  test("'error' accepts another letter case, unless the exact key is there too", () => {
    expect(read(Box, '{"Width":2}', { unknownMembers: 'error' }).width).toBe(2);
    expect(readIssues(Box, '{"width":2,"Width":3}', { unknownMembers: 'error' })).toEqual([
      '$.Width: unknown member "Width"; did you mean "width"?',
    ]);
  });

  test("a class's own option beats the serializer's", () => {
    const Closed = defineJsonObject(class {}, { unknownMembers: 'error' });
    const Open = defineJsonObject(class {}, { unknownMembers: 'ignore' });
    expect(readIssues(Closed, '{"a":1}')).toEqual(['$.a: unknown member "a"']);
    expect(read(Open, '{"a":1}', { unknownMembers: 'error' })).toBeInstanceOf(Open);
  });
});

test("missingMembers: 'ignore' lets required members be absent, both ways", () => {
  const type = shape({ a: Number, b: Number });
  expect(roundTrip(type, { b: 1 }, { missingMembers: 'ignore' })).toBe('{"b":1}');
  expect(readIssues(type, '{"a":"x"}', { missingMembers: 'ignore' })).toHaveLength(1);
});

describe('nullAsAbsent', () => {
  class Job {
    @JsonMember(String, { optional: true }) note?: string;
    @JsonMember() retries = 3;
    @JsonMember(nullable(Number)) limit: number | null = 5;
  }
  const refusal = (path, kind, setting) =>
    `${path}: expected ${kind}, got null; declare it nullable(…) if it may be null, or set nullAsAbsent: '${setting}' to read null as absent`;

  test('by default it holds for optional members alone', () => {
    expect(read(Job, '{"note":null,"limit":null}')).toEqual({ retries: 3, limit: null });
    expect(readIssues(Job, '{"retries":null}')).toEqual([refusal('$.retries', 'a number', 'always')]);
  });

  test("'always' keeps initial values, and a required member is then missing", () => {
    const options = { nullAsAbsent: 'always' };
    expect(read(Job, '{"note":null,"retries":null,"limit":null}', options)).toEqual({
      retries: 3,
      limit: null,
    });
    expect(readIssues(shape({ a: Number }), '{"a":null}', options)).toEqual([
      '$.a: missing; mark a optional if it may be absent',
    ]);
  });

  test("'never' refuses it", () => {
    expect(readIssues(Job, '{"note":null}', { nullAsAbsent: 'never' })).toEqual([
      refusal('$.note', 'a string', 'optional'),
    ]);
  });
});

describe('omitNulls', () => {
  class Shipment {
    @JsonMember(nullable(String)) bare!: string | null;
    @JsonMember(nullable(String)) startsNull: string | null = null;
    @JsonMember(nullable(String)) startsSet: string | null = 'post';
    @JsonMember(nullable(String), { default: 'road' }) hasDefault!: string | null;
    @JsonMember([nullable(Number)]) items: (number | null)[] = [null];
  }
  const nulls = make(Shipment, { bare: null, startsSet: null, hasDefault: null });

  test('is off by default', () => {
    expect(roundTrip(Shipment, nulls)).toBe(
      '{"bare":null,"startsNull":null,"startsSet":null,"hasDefault":null,"items":[null]}',
    );
  });

  test('leaves out each null member whose absence reads as null', () => {
    expect(roundTrip(Shipment, nulls, { omitNulls: true })).toBe(
      '{"startsSet":null,"hasDefault":null,"items":[null]}',
    );
  });

  test('keeps the entries of a record, which could not be read back', () => {
    expect(roundTrip(recordOf(nullable(Number)), { a: null }, { omitNulls: true })).toBe('{"a":null}');
  });
});

test('omitGetters leaves out getters that have no setter', () => {
  class Square {
    length = 2;
    @JsonMember(Number) get side() {
      return this.length;
    }
    set side(value) {
      this.length = value;
    }
    @JsonMember(Number) get area() {
      return this.length ** 2;
    }
  }
  expect(write(new Square())).toBe('{"side":2,"area":4}');
  expect(write(new Square(), { omitGetters: true })).toBe('{"side":2}');
});

describe('coerce', () => {
  const options = { coerce: true };

  test.each([
    [Number, '"42"', 42],
    [Number, '"-1.5e2"', -150],
    [int(), '"42"', 42],
    [Boolean, '"true"', true],
    [Boolean, '"false"', false],
    [String, '42', '42'],
    [String, '9007199254740993', '9007199254740993'],
    [String, '1.50', '1.50'],
    [literal(1, 2), '"2"', 2],
    [literal('1'), '1', '1'],
    [oneOf(Number, Boolean), '"true"', true],
    [oneOf(Number, literal('auto')), '"42"', 42],
  ])('reads what it names, and only with the option (%#)', (type, text, value) => {
    expect(read(type, text, options)).toBe(value);
    expect(readIssues(type, text)).toHaveLength(1);
  });

  test.each([
    '""',
    '" "',
    '"abc"',
    '"maybe"',
    '"0x10"',
    '"1,5"',
    '"12px"',
    '"1e999"',
    '"Infinity"',
    'null',
    '[]',
  ])('never reads %s as a number or a boolean', (text) => {
    expect(readIssues(Number, text, options)).toHaveLength(1);
    expect(readIssues(Boolean, text, options)).toHaveLength(1);
  });

  test('does not go by truthiness', () => {
    expect(readIssues(shape({ on: Boolean }), '{"on":"false"}')).toEqual([
      '$.on: expected a boolean, got a string; set coerce: true to read booleans from strings',
    ]);
    expect(readIssues(Boolean, '2', options)).toEqual(['$: expected a boolean, got a number']);
    expect(readIssues(String, 'true', options)).toEqual(['$: expected a string, got a boolean']);
  });

  test("prefers a value's own kind in a oneOf, and changes nothing on writing", () => {
    expect(read([oneOf(Number, literal('42'))], '["42"]', options)).toEqual(['42']);
    expect(readIssues(oneOf(Number, literal('auto')), '"x"', options)).toEqual([
      '$: expected "auto", got "x"',
    ]);
    expect(writeIssues('42', { ...options, type: Number })).toEqual(['$: expected a number, got a string']);
  });
});

describe('nonFinite', () => {
  const values = [NaN, Infinity, -Infinity];

  test('is an error by default, at its path', () => {
    const issue = "$.ratio: JSON has no Infinity; set nonFinite to 'string' or 'null' to write it";
    for (const type of [shape({ ratio: Number }), unknown()])
      expect(writeIssues({ ratio: Infinity }, { type })).toEqual([issue]);
    expect(writeIssues(values, { type: [Number] })).toHaveLength(3);
    expect(readIssues(Number, '"NaN"')).toEqual([
      `$: expected a number, got a string; set nonFinite: 'string' to read "NaN"`,
    ]);
  });

  test("'string' goes both ways", () => {
    expect(roundTrip([Number], values, { nonFinite: 'string' })).toBe('["NaN","Infinity","-Infinity"]');
    expect(roundTrip([oneOf(Number, literal('auto'))], [NaN, 'auto'], { nonFinite: 'string' })).toBe(
      '["NaN","auto"]',
    );
  });

  test("'null' writes null", () => {
    expect(write(values, { type: [Number], nonFinite: 'null' })).toBe('[null,null,null]');
    expect(write(values, { nonFinite: 'null' })).toBe('[null,null,null]');
  });
});

test('enums and dates give defaults, which a type of its own beats', () => {
  enum Size {
    ExtraLarge,
  }
  const type = shape({ a: enumOf(Size), b: enumOf(Size, { as: 'value' }), at: Date });
  const options = { enums: { as: 'name', naming: 'kebab-case' }, dates: { format: 'unix-seconds' } };
  expect(roundTrip(type, { a: 0, b: 0, at: new Date(60_000) }, options)).toBe(
    '{"a":"extra-large","b":0,"at":60}',
  );
});

describe('the layout of text', () => {
  const type = shape({ list: [Number], empty: [Number], inner: shape({}), id: BigInt });

  test.each([0, 2, 20, '\t'])('indent: %j is as for JSON.stringify', (indent) => {
    const plain = { list: [1, 2], empty: [], inner: {}, id: 7 };
    const expected = JSON.stringify(plain, null, indent);
    expect(write({ ...plain, id: 7n }, { type, indent })).toBe(expected);
    expect(write({ ...plain, id: 2n ** 64n }, { type, indent })).toBe(
      expected.replace('7', String(2n ** 64n)),
    );
  });

  test.each([
    ['minimal', `"<>&'\u2028\u2029é😀\\n\\""`],
    ['html', '"\\u003c\\u003e\\u0026\\u0027\\u2028\\u2029é😀\\n\\""'],
    ['ascii', '"\\u003c\\u003e\\u0026\\u0027\\u2028\\u2029\\u00e9\\ud83d\\ude00\\n\\""'],
    [(codePoint) => codePoint > 0xffff, `"<>&'\u2028\u2029é\\ud83d\\ude00\\n\\""`],
  ])('escape: %s holds for names and values', (escape, quoted) => {
    const text = `<>&'\u2028\u2029é😀\n"`;
    expect(roundTrip(shape({ [text]: String }), { [text]: text }, { escape })).toBe(`{${quoted}:${quoted}}`);
  });
});
