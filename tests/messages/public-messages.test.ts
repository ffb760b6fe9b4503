import {
  converter,
  duration,
  enumOf,
  guid,
  int,
  JsonMappingError,
  JsonMember,
  JsonNode,
  JsonObject,
  JsonOnDeserialized,
  JsonSerializer,
  JsonConstructor,
  deserialize,
  fromPlain,
  oneOf,
  parse,
  recordOf,
  shape,
  standardSchema,
  stringify,
} from 'jsonloom';
import { parsePlist } from 'jsonloom/apple';
import { problemResponse, readJson } from 'jsonloom/http';
import { applyPatch } from 'jsonloom/patch';
import { query } from 'jsonloom/path';
import { compileSchema } from 'jsonloom/schema';
import { deserializeStream } from 'jsonloom/stream';
import { fromXml } from 'jsonloom/xml';
import { jsonErrorOf, throwing } from '../support/errors.js';
import { readError, writeError } from '../support/routes.js';

const SECRET = 'connect failed: postgres://app:pw@db';
const OWN = 'too young; set naming: try again at 18';
const UNEXPLAINED = 'the value could not be processed';

const publicOf = (error) => error.issues.map(({ publicMessage }) => publicMessage);
const readPublic = (type, text, options?) => publicOf(readError(type, text, options));
const collect = async (items) => {
  for await (const item of items) void item;
};

function withHook(hook) {
  class Hooked {
    @JsonMember() age = 0;
    @JsonOnDeserialized() check() {
      hook();
    }
  }
  return Hooked;
}

function withValidate(validate) {
  class Validated {
    @JsonMember({ validate }) age = 0;
  }
  return Validated;
}

class Account {
  @JsonMember(String, { name: 'login' }) userName!: string;
  @JsonMember() age = 0;
  @JsonMember(String, { optional: true }) set team(_: string) {
    throw new Error(SECRET);
  }
}

describe('publicMessage', () => {
  test('is not enumerable', () => {
    const [issue] = readError(Number, '"1"').issues;
    expect(issue.publicMessage).toBe('expected a number, got a string');
    expect(Object.keys(issue)).toEqual(['code', 'message', 'path', 'pointer', 'line', 'column']);
  });

  test.each([
    [Account, '{}', 'missing'],
    [Account, '{"login":null}', 'expected a string, got null'],
    [Account, '{"login":"a","team":"b"}', UNEXPLAINED],
    [int({ max: 3 }), '4', 'expected at most 3, got 4'],
    [Date, '"31/12/2020"', 'expected a date such as "2019-08-01T07:00:00Z", got "31/12/2020"'],
    [duration(), '"P1Y"', '"P1Y" has months or years, which have no fixed length'],
    [enumOf({ A: 1, B: 2 }), '"1"', 'expected 1 or 2, got "1"'],
    [oneOf(int({ max: 1 }), int({ min: 5 })), '3', 'got a number that fits none of the allowed forms'],
  ])('of %p reading %s', (type, text, expected) => {
    expect(readPublic(type, text)).toEqual([expected]);
  });

  test('names no class of a tag, of parsed data or of a value that is written', async () => {
    @JsonObject({ discriminator: 'kind' })
    class Payment {}
    @JsonObject({ tag: 'card' })
    class Card extends Payment {}
    expect(readPublic(Payment, '{"kind":"cash"}')).toEqual(['expected "card", got "cash"']);
    expect(publicOf(await jsonErrorOf(() => fromPlain(String, new Card())))).toEqual([
      'expected a string, got an object',
    ]);
    expect(publicOf(writeError(1, { type: Account }))).toEqual([UNEXPLAINED]);
    expect(publicOf(writeError(new Card(), { type: Date }))).toEqual([UNEXPLAINED]);
    expect(publicOf(writeError('x', { type: guid() }))[0]).toMatch(/^expected a GUID/);
  });

  test('has the text of a refusal as it is', () => {
    const refusing = converter({ toJson: String, fromJson: (_, context) => context.fail(OWN) });
    const schema = {
      '~standard': { version: 1, vendor: 'test', validate: () => ({ issues: [{ message: OWN }] }) },
    };
    expect(readPublic(refusing, '1')).toEqual([OWN]);
    for (const validate of [() => OWN, schema, throwing(new Error(OWN))])
      expect(readPublic(withValidate(validate), '{"age":1}')).toEqual([OWN]);
    expect(readPublic(withHook(throwing(new Error(OWN))), '{}')).toEqual([OWN]);
    expect(
      readPublic(
        withValidate(() => false),
        '{"age":1}',
      ),
    ).toEqual(['the value is not valid']);
  });

  test.each([
    ['a TypeError', new TypeError(SECRET)],
    ['an error of a class', new (class QueryFailed extends Error {})(SECRET)],
    ['an error with a code', Object.assign(new Error(SECRET), { code: 'ECONNREFUSED' })],
    ['a string', SECRET],
    ['an object', { message: SECRET, publicMessage: SECRET }],
    ['null', null],
  ])('has no text of %s from a hook or validate', (_, thrown) => {
    expect(readPublic(withHook(throwing(thrown)), '{}')).toEqual([UNEXPLAINED]);
    expect(readPublic(withValidate(throwing(thrown)), '{"age":1}')).toEqual([UNEXPLAINED]);
  });

  test('has no text of a plain Error from any other code', () => {
    const fail = throwing(new Error(SECRET));
    @JsonConstructor()
    class Refusing {
      @JsonMember(Number, { optional: true }) age?: number;
      constructor() {
        fail();
      }
    }
    class Defaulted {
      @JsonMember(Number, { default: fail }) age!: number;
    }
    for (const type of [Refusing, Defaulted, converter({ toJson: fail, fromJson: fail })])
      expect(readPublic(type, '{}')).toEqual([UNEXPLAINED]);
  });

  test.each([
    [() => parse('{a:1}'), 'expected a key in double quotes, got the unquoted key "a"'],
    [() => parse('1 2'), 'expected the end of the input, got "2"'],
    [() => parse('{"a":1,"a":2}', { duplicateKeys: 'error' }), 'duplicate key "a"'],
    [() => parse('[[1]]', { maxDepth: 1 }), 'nested more than 1 level deep'],
    [() => parse('[1,2]', { maxLength: 2 }), 'the input is longer than 2 bytes'],
    [() => parse(Uint8Array.of(34, 0xe9, 34)), 'invalid UTF-8 at byte offset 1 of the input'],
    [() => stringify([new Account()]), 'expected plain JSON data, got an object'],
    [() => JsonNode.parse('{"a":{}}').get('a').as(Account), 'missing'],
    [() => collect(deserializeStream(Number, new Response('[1,"2"]'))), 'expected a number, got a string'],
    [
      () => collect(deserializeStream([String], new Response('[1]'), { framing: 'lines' })),
      'expected a string, got a number',
    ],
    [() => collect(deserializeStream(Number, new Response('{}'))), 'expected an array, got an object'],
    [() => readJson(Number, new Response(null, { status: 204 })), 'expected a body, got status 204'],
    [
      () => readJson(Number, new Response('\x01', { headers: { 'content-encoding': 'zstd' } })),
      'the body has the Content-Encoding "zstd", which is not supported',
    ],
    [() => applyPatch({}, { a: 1 } as never), 'expected an array of operations, got an object'],
    [() => applyPatch({}, [{ op: 'remove', path: '/a' }]), 'operation 0 (remove): there is no such member'],
    [() => query({}, '$['), 'not a valid JSONPath'],
    [() => fromXml('<a>'), 'Missing end tag for element a'],
    [() => parsePlist('bplist00'), 'this is a binary property list'],
    [() => deserialize(class Bare {}, '{}'), UNEXPLAINED],
    [() => deserialize(Number, '1', { coerse: true } as never), UNEXPLAINED],
  ])('of %s', async (run, expected) => {
    expect(publicOf(await jsonErrorOf(run))).toEqual([expected]);
  });

  test('of schema validation, with messages of its own', () => {
    const validate = compileSchema({ type: 'string', enum: ['a'] }, { messages: { enum: OWN } });
    expect(publicOf({ issues: validate(1) }).sort()).toEqual(['expected a string, got a number', OWN]);
  });
});

describe('replies', () => {
  const standardIssues = (type, value, options?) =>
    standardSchema(type, options)['~standard'].validate(value).issues;

  test('problemResponse keeps its fields, and has the public messages', async () => {
    const error = readError(Account, '{"login":"a","team":"b"}');
    expect(error.message).toContain(SECRET);
    expect(await problemResponse(error).json()).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: `$.team: ${UNEXPLAINED}`,
      issues: [
        { code: 'accessor', message: UNEXPLAINED, path: '$.team', pointer: '/team', line: 1, column: 21 },
      ],
    });
  });

  test('standardSchema has the public messages', () => {
    expect(standardIssues(Account, { age: '1' })).toEqual([
      { code: 'type', message: 'expected a number, got a string', path: ['age'] },
      { code: 'missing', message: 'missing', path: ['login'] },
    ]);
  });

  test("an issue of the program's own keeps its message", async () => {
    const issue = { code: 'taken', message: 'the name is taken', path: '$.name', pointer: '/name' };
    expect((await problemResponse(new JsonMappingError('no', [issue])).json()).issues).toEqual([issue]);
  });

  const Table = shape({ rows: recordOf([Number]) });
  const echoing = converter({
    wire: String,
    toJson: String,
    fromJson: (text, context) => context.fail(text),
  });

  test.each([
    ['many issues', [Number], Array(5000).fill('x')],
    ['a long key', Table, { rows: { ['k'.repeat(200_000)]: ['x'] } }],
    ['keys that grow when escaped', Table, { rows: { ['\0~😀\ud800'.repeat(40)]: Array(300).fill('x') } }],
    ['keys of three bytes a character', Table, { rows: { ['価'.repeat(100)]: Array(100).fill('x') } }],
    ['a long message', echoing, '😀'.repeat(50_000)],
  ])('stay within 32 kB with %s', async (_, type, value) => {
    const options = { maxIssues: Infinity };
    const body = await problemResponse(readError(type, JSON.stringify(value), options)).text();
    const issues = standardIssues(type, value, { serializer: new JsonSerializer(options) });
    for (const text of [body, JSON.stringify({ issues })]) {
      expect(Buffer.byteLength(text)).toBeLessThanOrEqual(32_000);
      expect(JSON.parse(text).issues.length).toBeGreaterThan(0);
    }
  });

  test('a path that is too long gives way to an ancestor, and the count stays whole', async () => {
    const text = JSON.stringify({ rows: { ['k'.repeat(40_000)]: ['x'], b: Array(900).fill('x') } });
    const { detail, issues } = await problemResponse(readError(Table, text, { maxIssues: 1000 })).json();
    expect(detail).toBe('901 problems');
    expect(issues.slice(0, 2)).toMatchObject([
      {
        path: '$.rows',
        pointer: '/rows',
        message: 'expected a number, got a string (somewhere inside this value)',
      },
      { path: '$.rows.b[0]', pointer: '/rows/b/0', message: 'expected a number, got a string' },
    ]);
  });
});
