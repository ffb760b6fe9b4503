import {
  arrayOf,
  converter,
  defineJsonObject,
  describe as describeType,
  fromPlain,
  int,
  JsonMember,
  JsonObject,
  mapOf,
  nullable,
  number,
  oneOf,
  populate,
  setOf,
  shape,
  string,
  tryDeserialize,
  unknown,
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
  writeError,
  writeIssues,
} from '../support/routes.js';

const codesOf = (error) => error.issues.map(({ path, code }) => `${path} ${code}`);
const readCodes = (type, text, options?) => codesOf(readError(type, text, options));
const writeCodes = (type, value, options?) => codesOf(writeError(value, { ...options, type }));

@JsonObject({ naming: 'snake_case' })
class User {
  @JsonMember(string({ format: 'email', trim: true, case: 'lower' })) emailAddress!: string;
  @JsonMember(string({ minLength: 12, pattern: /\d/ }), { writeOnly: true }) password!: string;
  @JsonMember(number({ exclusiveMin: 0, multipleOf: 0.01 })) balance = 1;
  @JsonMember(arrayOf(string({ minLength: 1 }), { maxItems: 2, unique: true })) tags: string[] = [];
}

describe('a class with constraints', () => {
  test('reads what follows them', () => {
    const user = read(
      User,
      '{"email_address":" Ada@Example.com ","password":"correct horse 1","balance":0.07}',
    );
    expect({ ...user }).toEqual({
      emailAddress: 'ada@example.com',
      password: 'correct horse 1',
      balance: 0.07,
      tags: [],
    });
    expect(write(user)).toBe('{"email_address":"ada@example.com","balance":0.07,"tags":[]}');
  });

  test("reports every broken rule at the JSON's path, and quotes no string", () => {
    const text = '{"email_address":"ada","password":"secret","balance":-0.001,"tags":["","a","a"]}';
    expect(readIssues(User, text)).toEqual([
      '$.email_address: expected an e-mail address',
      '$.password: expected at least 12 characters',
      '$.password: expected a string that matches /\\d/',
      '$.balance: expected more than 0, got -0.001',
      '$.balance: expected a multiple of 0.01, got -0.001',
      '$.tags: expected at most 2 items, got 3',
      '$.tags[0]: expected at least 1 character',
      '$.tags: expected unique items, but item 2 repeats item 1',
    ]);
    expect(
      readError(User, text)
        .issues.map(({ code }) => code)
        .join(' '),
    ).toBe('format length pattern range range length length unique');
  });

  test("is held to them on writing, unless checkConstraints is 'reading'", () => {
    const user = Object.assign(new User(), { emailAddress: 'ada', balance: 0, tags: ['a', 'a'] });
    expect(writeCodes(User, user)).toEqual(['$.email_address format', '$.balance range', '$.tags unique']);
    const options = { checkConstraints: 'reading' };
    expect(write(user, options)).toBe('{"email_address":"ada","balance":0,"tags":["a","a"]}');
    expect(write(5, { ...options, type: int({ max: 1 }) })).toBe('5');
    expect(writeCodes(int({ max: 1 }), 0.5, options)).toEqual(['$ type']);
    expect(readCodes(arrayOf(int({ max: 1 }), { minItems: 2 }), '[5]', options)).toEqual([
      '$ length',
      '$[0] range',
    ]);
  });

  test('populate checks them before it changes anything', () => {
    const user = new User();
    expect(() => populate(user, '{"balance":2,"tags":["a","a"]}')).toThrow('item 1 repeats item 0');
    expect(user.balance).toBe(1);
  });

  test('they work in defineJsonObject, shapes and generic classes', () => {
    class Box {}
    const members = {
      label: string({ trim: true, minLength: 1 }),
      items: arrayOf(typeParameter('T'), { minItems: 1 }),
    };
    defineJsonObject(Box, { members });
    const text = '{"label":" ","items":[]}';
    expect(readCodes(generic(Box, { T: String }), text)).toEqual(['$.label length', '$.items length']);
    expect(readCodes(shape({ label: members.label }), text)).toEqual(['$.label length']);
  });

  test('describe gives the options of each builder', () => {
    expect(describeType(User).members.map(({ type }) => type)).toEqual([
      { kind: 'string', format: 'email', trim: true, case: 'lower' },
      { kind: 'string', minLength: 12, pattern: /\d/ },
      { kind: 'number', exclusiveMin: 0, multipleOf: 0.01 },
      { kind: 'array', item: { kind: 'string', minLength: 1 }, maxItems: 2, unique: true },
    ]);
  });
});

describe('strings', () => {
  test.each(['ab', '😀😀', '\ud83d\ud83d', '\ude00\ud83d', 'e\u0301'])('%j has two code points', (text) => {
    roundTrip(string({ minLength: 2, maxLength: 2 }), text);
    expect(readCodes(string({ minLength: 3 }), JSON.stringify(text))).toEqual(['$ length']);
    expect(readCodes(string({ maxLength: 1 }), JSON.stringify(text))).toEqual(['$ length']);
  });

  test.each([/b/, /b/g, /b/y, /B/i])('the pattern %s is not anchored and keeps no state', (pattern) => {
    roundTrip([string({ pattern })], ['ab', 'ab', 'b']);
    expect(pattern.lastIndex).toBe(0);
  });

  test('a string that is too long never reaches the pattern', () => {
    const type = string({ pattern: /^(a+)+$/, maxLength: 5, format: 'date' });
    const text = `${'a'.repeat(100)}!`;
    expect(readCodes(type, `"${text}"`)).toEqual(['$ length', '$ format']);
    expect(writeCodes(type, text)).toEqual(['$ length', '$ format']);
  });

  test('trim and case change only what is read, and what is written must read back', () => {
    const type = string({ trim: true, case: 'upper', minLength: 1, maxLength: 3 });
    expect(read(type, '"   ab\\n"')).toBe('AB');
    expect(write(' a ', { type })).toBe('" a "');
    expect(writeCodes(type, '  ')).toEqual(['$ length']);
    expect(writeCodes(type, 'ßß')).toEqual(['$ length']);
  });

  test('a number that is coerced is checked as its text', () => {
    expect(read(string({ maxLength: 4 }), '1.50', { coerce: true })).toBe('1.50');
    expect(readCodes(string({ maxLength: 3 }), '1.50', { coerce: true })).toEqual(['$ length']);
  });
});

describe('numbers', () => {
  test.each([
    [0.07, 0.01],
    [19.99, 0.01],
    [-4.35, 0.05],
    [0, 3],
    [300, 100],
    [1e308, 1e-8],
    [3e-30, 1e-30],
    [123456789012345.6, 0.1],
    [2e21, 1e21],
  ])('%d is a multiple of %d', (value, multipleOf) => {
    expect(read(number({ multipleOf }), String(value))).toBe(value);
  });

  test.each([
    [0.075, 0.01],
    [0.1 + 0.2, 0.1],
    [250, 100],
    [1e308, 0.123456789],
    [5e-324, 1],
    [1.5e-30, 1e-30],
  ])('%d is no multiple of %d', (value, multipleOf) => {
    expect(readCodes(number({ multipleOf }), String(value))).toEqual(['$ range']);
  });

  test.each([number, int])('%p has inclusive and exclusive bounds', (builder) => {
    roundTrip([builder({ min: 1, max: 2 })], [1, 2]);
    expect(readCodes([builder({ exclusiveMin: 1, exclusiveMax: 3 })], '[1,2,3]')).toEqual([
      '$[0] range',
      '$[2] range',
    ]);
    expect(readCodes(builder({ min: 1 }), '"0"', { coerce: true })).toEqual(['$ range']);
  });

  test('NaN breaks every rule, and an infinity those that it passes', () => {
    const options = { nonFinite: 'string' };
    roundTrip(number({ min: 0 }), Infinity, options);
    expect(readCodes([number({ min: 0 })], '["NaN","-Infinity"]', options)).toEqual([
      '$[0] range',
      '$[1] range',
    ]);
    expect(writeCodes(number({ multipleOf: 1 }), Infinity, options)).toEqual(['$ range']);
  });
});

describe('unique', () => {
  const uniqueOf = (item) => arrayOf(item, { unique: true });

  class Point {
    #x = 0;
    @JsonMember(Number) get x() {
      return this.#x;
    }
    set x(x) {
      this.#x = x;
    }
  }

  test.each([
    ['keys in another order', unknown(), '[{"a":1,"b":[2]},{"b":[2],"a":1}]'],
    ['1 and 1.0', unknown({ numbers: 'exact' }), '[1,1.0]'],
    ['0 and -0', Number, '[0,-0]'],
    ['large integers', BigInt, '[9007199254740993,"9007199254740993"]'],
    ['one instant', Date, '["2024-01-01T00:00:00Z","2024-01-01T01:00:00+01:00"]'],
    ['one URL', URL, '["http://a.example","http://a.example/"]'],
    ['strings in another case', string({ case: 'lower' }), '["a","A"]'],
    ['instances that are read as equal', Point, '[{"x":0,"other":1},{}]'],
    ['nulls', nullable(String), '[null,null]'],
    ['a long array', int(), JSON.stringify([...Array(40).keys(), 7])],
  ])('refuses %s', (_, item, text) => {
    expect(readCodes(uniqueOf(item), text)).toEqual(['$ unique']);
  });

  test.each([
    [unknown(), '[1,"1",[1],["1"],{"1":1},true,"true",null,"null",[],{},[[]],["a,b"],["a","b"]]'],
    [BigInt, '[9007199254740993,9007199254740992]'],
    [Point, '[{"x":1},{"x":2}]'],
    [setOf(String), '[["a"],["b"]]'],
  ])('takes items that differ: %#', (item, text) => {
    expect(write(read(uniqueOf(item), text), { type: uniqueOf(item) })).toBe(text);
  });

  test('on writing, compares the JSON and what it would read back as', () => {
    expect(writeCodes(uniqueOf(Point), [new Point(), new Point()])).toEqual(['$ unique']);
    expect(writeCodes(uniqueOf(Date), [new Date(0), new Date(0)])).toEqual(['$ unique']);
    expect(writeCodes(uniqueOf(string({ trim: true })), ['a', 'a '])).toEqual(['$ unique']);
    expect(writeCodes(uniqueOf(Number), [NaN, Infinity], { nonFinite: 'null' })).toEqual(['$ unique']);
  });

  test('two bad items are not repeats of each other', () => {
    expect(readCodes(uniqueOf(Number), '["a","b"]')).toEqual(['$[0] type', '$[1] type']);
  });

  test('where references are preserved, an instance repeats only itself', () => {
    const options = { references: 'preserve' };
    const point = new Point();
    roundTrip(uniqueOf(Point), [point, new Point()], options);
    expect(writeCodes(uniqueOf(Point), [point, point], options)).toEqual(["$['$values'] unique"]);
    expect(readCodes(uniqueOf(Point), '[{"$id":"1"},{"$ref":"1"}]', options)).toEqual(['$ unique']);
  });

  test('a $ref does not get an array past its constraints', () => {
    const type = shape({ short: arrayOf(Number, { maxItems: 1 }), any: [Number] });
    const [long, reference] = ['{"$id":"1","$values":[1,2]}', '{"$ref":"1"}'];
    for (const text of [`{"short":${reference},"any":${long}}`, `{"any":${long},"short":${reference}}`])
      expect(tryDeserialize(type, text, { references: 'preserve' }).ok).toBe(false);
  });

  test('looks at each value once, however deeply unique arrays nest', () => {
    let looks = 0;
    class Tree {
      @JsonMember(Number) get size() {
        looks++;
        return this.count;
      }
      set size(size) {
        this.count = size;
      }
      count = 0;
      @JsonMember(arrayOf(() => Tree, { unique: true })) children: Tree[] = [];
    }
    const depth = 100;
    const text = `${'{"size":1,"children":[{"size":2},'.repeat(depth)}{"size":3}${']}'.repeat(depth)}`;
    expect(tryDeserialize(Tree, text).ok).toBe(true);
    expect(looks).toBeLessThan(4 * depth);
  });
});

describe('sets', () => {
  const type = setOf(string({ case: 'lower' }), { minItems: 2, maxItems: 3 });

  test('a repeated item counts once towards minItems', () => {
    expect(read(type, '["a","b","a"]')).toEqual(new Set(['a', 'b']));
    expect(readIssues(type, '["a","A"]')).toEqual(['$: expected at least 2 different items, got 1']);
    expect(writeCodes(type, new Set(['a', 'A']))).toEqual(['$ length']);
  });

  test('maxItems holds for the JSON too', () => {
    expect(readCodes(type, '["a","b","a","b"]')).toEqual(['$ length']);
    expect(writeCodes(type, new Set('abcd'))).toEqual(['$ length']);
  });
});

describe('inside other types', () => {
  test('a oneOf takes the first option whose constraints hold', () => {
    const type = [
      oneOf(string({ format: 'email', case: 'lower' }), string({ format: 'uri' }), number({ min: 0 })),
    ];
    expect(read(type, '["A@b.c","urn:A",1]')).toEqual(['a@b.c', 'urn:A', 1]);
    roundTrip(type, ['a@b.c', 'urn:A', 1]);
    expect(readCodes(type, '["x",-1]')).toEqual(['$[0] type', '$[1] range']);
    expect(read(oneOf(string({ trim: true }), String), '" a"')).toBe('a');
  });

  test('null is not held to the constraints of a nullable type', () => {
    roundTrip([nullable(string({ minLength: 1 }))], [null, 'a']);
  });

  test("a map's keys follow theirs, as they are written", () => {
    const type = mapOf(string({ maxLength: 3, trim: true }), Number);
    expect(read(type, '{" a ":1}')).toEqual(new Map([['a', 1]]));
    expect(readCodes(type, '{"abcd":1}')).toEqual(['$.abcd length']);
    expect(writeCodes(type, new Map([['abC', 1]]), { dictionaryKeyNaming: 'snake_case' })).toEqual([
      '$ length',
    ]);
  });

  test("a converter's wire type is checked on both sides of it", () => {
    const letters = converter({
      wire: string({ minLength: 2 }),
      toJson: (items: string[]) => items.join(''),
      fromJson: (text) => [...text],
    });
    expect(readCodes(letters, '"a"')).toEqual(['$ length']);
    expect(writeCodes(letters, ['a'])).toEqual(['$ length']);
  });
});

describe('options', () => {
  test('message replaces the text of all rules, or of those that it names', () => {
    expect(writeIssues(3, { type: int({ max: 1, message: 'Too many' }) })).toEqual(['$: Too many']);
    const type = string({ minLength: 2, pattern: /\d/, message: { pattern: 'Add a digit' } });
    expect(readIssues(type, '"a"')).toEqual(['$: expected at least 2 characters', '$: Add a digit']);
    expect(readError(type, '"ab"').issues[0].publicMessage).toBe('Add a digit');
    expect(readIssues(type, 'true')).toEqual(['$: expected a string, got a boolean']);
  });

  test.each([
    [string({ minLength: 2, maxLength: 1 }), 'string() has a minLength above its maxLength'],
    [number({ exclusiveMin: 1, max: 1 }), 'number() has an exclusiveMin equal to its max'],
    [int({ min: 2, exclusiveMax: 1 }), 'int() has a min above its exclusiveMax'],
    [setOf(String, { minItems: 2, maxItems: 1 }), 'setOf() has a minItems above its maxItems'],
    [setOf(String, { unique: true }), 'unknown option "unique"'],
    [arrayOf(String, { minItems: -1 }), 'option minItems must be an integer of 0 or more'],
    [arrayOf(String, 3), 'options must be an object'],
    [number({ multipleOf: 0 }), 'option multipleOf must be a positive number'],
    [string({ pattern: '^a' }), 'option pattern must be a RegExp'],
    [string({ format: 'uuid' }), 'option format must be "email"'],
    [string({ message: { min: 'Too short' } }), 'option message must be a string, or a table'],
  ])('a mistake is a model error: %#', (type, message) => {
    expect(modelFindings(type)).toEqual([expect.stringContaining(message)]);
  });

  test('equal options give the same type', () => {
    expect(string({ pattern: /a/i, trim: true })).toBe(string({ trim: true, pattern: /a/i }));
    expect(string({ pattern: /a/i })).not.toBe(string({ pattern: /a/ }));
    expect(int({ max: 1, message: 'a' })).not.toBe(int({ max: 1, message: 'b' }));
    expect([String].map(arrayOf)[0]).toBe(arrayOf(String, { unique: false }));
    expect([String].map(setOf)[0]).toBe(setOf(String));
  });
});

test('the option name is the name of that class alone in messages', () => {
  @JsonObject({ name: 'Customer' })
  class Minified {
    @JsonMember(String) id!: string;
  }
  class Guest extends Minified {}
  expect(readError(Minified, '{}').message).toMatch(/reading Customer\n.*Customer\.id/);
  expect(readError(Guest, '{}').message).not.toContain('Customer');
  expect(describeType(Minified).name).toBe('Customer');
});

test('unique tells items apart by properties that are not enumerable', () => {
  const type = arrayOf(shape({ id: Number }), { unique: true });
  const row = (id) => Object.defineProperty({}, 'id', { value: id });
  expect(fromPlain(type, [row(1), row(2)])).toEqual([{ id: 1 }, { id: 2 }]);
  expect(() => fromPlain(type, [row(1), row(1)])).toThrow('item 1 repeats item 0');
});
