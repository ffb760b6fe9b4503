import {
  converter,
  decimal,
  describe as describeType,
  JsonMember,
  jsonString,
  namedTuple,
  nullable,
  oneOf,
  oneOrMany,
  shape,
  toJsonSchema,
  toPlain,
  unknown,
} from 'jsonloom';
import { compareReading } from '../../support/mini.js';
import {
  modelFindings,
  read,
  readError,
  readIssues,
  roundTrip,
  write,
  writeError,
  writeIssues,
} from '../../support/routes.js';
import { make } from '../../support/values.js';

describe('jsonString', () => {
  class Payload {
    @JsonMember(BigInt) userId!: bigint;
  }
  class Message {
    @JsonMember(jsonString(Payload)) body!: Payload;
  }
  const message = make(Message, { body: make(Payload, { userId: 9007199254740993n }) });

  test('the string holds the JSON, digit for digit and under the same options', () => {
    expect(roundTrip(Message, message, { naming: 'snake_case' })).toBe(
      '{"body":"{\\"user_id\\":9007199254740993}"}',
    );
    expect(toPlain(message)).toEqual({ body: '{"userId":9007199254740993}' });
    expect(roundTrip(jsonString([decimal()]), ['1.10'])).toBe('"[1.10]"');
    expect(read(Message, `{body:'{userId:1,/* c */}'}`, { syntax: 'json5' }).body.userId).toBe(1n);
    expect(compareReading(Message, '{"body":"{\\"userId\\":1}"}')).toBe('same');
  });

  test('the string is one line, and is escaped once', () => {
    expect(write(['<'], { type: jsonString([String]), indent: 2, escape: 'html' })).toBe('"[\\"\\u003c\\"]"');
  });

  test('null is inside or outside the string, as declared', () => {
    expect(roundTrip(jsonString(nullable(Number)), null)).toBe('"null"');
    expect(roundTrip(nullable(jsonString(Number)), null)).toBe('null');
  });

  test("paths go on from the string's, whose line and column they have", () => {
    expect(readError(Message, '{"body":"{\\"userId\\":true}"}').issues).toMatchObject([
      { path: '$.body.userId', code: 'type', line: 1, column: 9 },
    ]);
    expect(writeIssues(make(Message, { body: make(Payload, { userId: 1 }) }))).toEqual([
      '$.body.userId: expected a bigint, got a number',
    ]);
  });

  test('what is no string of JSON is an issue of that member', () => {
    expect(readIssues(Message, '{"body":{"userId":1}}')).toEqual([
      '$.body: expected a string that holds JSON, got an object',
    ]);
    const error = readError([jsonString(Number)], '["1 2",""]');
    expect(error.name).toBe('JsonMappingError');
    expect(error.issues).toMatchObject([
      { path: '$[0]', message: expect.stringContaining('at 1:3 of the string') },
      { path: '$[1]' },
    ]);
    expect(readIssues(jsonString(unknown()), '"{\\"a\\":1,\\"a\\":2}"', { duplicateKeys: 'error' })).toEqual([
      expect.stringContaining('duplicate key "a"'),
    ]);
  });

  test('a oneOf falls back on the next option', () =>
    expect(read([oneOf(jsonString([Number]), String)], '["[1]","[x"]')).toEqual([[1], '[x']));

  test('depth counts across the string, and strings nest only so far', () => {
    expect(readError([jsonString([[Number]])], '["[[1]]"]', { maxDepth: 2 }).name).toBe('JsonLimitError');
    const chain = shape({ next: { type: jsonString(() => chain), optional: true } });
    const nest = (levels) => (levels ? { next: nest(levels - 1) } : {});
    const text = roundTrip(chain, nest(8));
    expect(writeError(nest(9), { type: chain }).name).toBe('JsonLimitError');
    expect(readError(chain, JSON.stringify({ next: text })).name).toBe('JsonLimitError');
  });

  test('references stay inside the string, so that it is a document of its own', () => {
    const type = shape({ outer: Payload, inner: jsonString([Payload]) });
    const { body } = message;
    const text = write({ outer: body, inner: [body, body] }, { type, references: 'preserve' });
    expect(JSON.parse(text).inner).toBe(
      '{"$id":"1","$values":[{"$id":"2","userId":9007199254740993},{"$ref":"2"}]}',
    );
    const { outer, inner } = read(type, text, { references: 'preserve' });
    expect([inner[0] === inner[1], inner[0] === outer]).toEqual([true, false]);
  });

  test('describe, the schema and model errors see the type inside', () => {
    expect(describeType(jsonString(Number))).toEqual({ kind: 'jsonString', inner: { kind: 'number' } });
    expect(toJsonSchema(jsonString(Number), { io: 'input' })).toMatchObject({
      type: 'string',
      contentMediaType: 'application/json',
      contentSchema: { type: 'number' },
    });
    expect(modelFindings(jsonString(Map))).toEqual([expect.stringContaining('does not say what it holds')]);
  });
});

describe('oneOrMany', () => {
  class Post {
    @JsonMember(oneOrMany(String)) tags: string[] = [];
  }

  test('reads one or an array, and writes an array', () => {
    expect(read([Post], '[{"tags":"a"},{"tags":["a","b"]},{"tags":[]}]').map(({ tags }) => tags)).toEqual([
      ['a'],
      ['a', 'b'],
      [],
    ]);
    expect(write(make(Post, { tags: ['a'] }))).toBe('{"tags":["a"]}');
    expect(writeError(make(Post, { tags: 'a' })).issues).toMatchObject([{ path: '$.tags' }]);
  });

  test("issues have the JSON's path", () => {
    const type = oneOrMany(shape({ n: Number }));
    expect(readError(type, '{"n":true}').issues).toMatchObject([{ path: '$.n' }]);
    expect(readError(type, '[{"n":1},{"n":true}]').issues).toMatchObject([{ path: '$[1].n' }]);
    expect(writeError([{ n: true }], { type }).issues).toMatchObject([{ path: '$[0].n' }]);
  });

  test('an item that is itself an array, in code or in JSON, is not taken for many', () => {
    expect(read(oneOrMany(namedTuple(['x', Number], ['y', Number])), '{"x":1,"y":2}')).toEqual([[1, 2]]);
    expect(read([oneOrMany([Number])], '[[1,2],[[1,2]],[]]')).toEqual([[[1, 2]], [[1, 2]], []]);
  });

  test('one item is read as each of many is', () => {
    const converters = [
      converter({
        for: String,
        wire: String,
        toJson: (text: string) => text,
        fromJson: (text) => text.trim(),
      }),
    ];
    expect(read([oneOrMany(String)], '[" a ",[" a "]]', { converters })).toEqual([['a'], ['a']]);
    expect(read(oneOrMany(Number), '"1"', { coerce: true })).toEqual([1]);
  });

  test('only the input schema has the single item', () => {
    const array = { type: 'array', items: { type: 'string' } };
    expect(toJsonSchema(oneOrMany(String), { io: 'input' })).toMatchObject({
      anyOf: [array, { type: 'string' }],
    });
    expect(toJsonSchema(oneOrMany(String), { io: 'output' })).toMatchObject(array);
  });
});
