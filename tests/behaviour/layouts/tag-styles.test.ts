import {
  defineJsonObject,
  describe as describeType,
  JsonExtensionData,
  JsonMember,
  JsonObject,
  literal,
  oneOf,
  populate,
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

const paths = (type, text, options?) =>
  readError(type, text, options).issues.map(({ code, path }) => `${code} ${path}`);

function payments(options) {
  @JsonObject(options)
  abstract class Payment {}

  @JsonObject({ tag: 'card', tagAliases: ['credit'] })
  class Card extends Payment {
    @JsonMember(String) last4!: string;
  }

  @JsonObject({ tag: 0 })
  class Cash extends Payment {}
  return { Payment, Card, Cash, card: make(Card, { last4: '4242' }) };
}

function withFallback(options) {
  const Base = defineJsonObject(class Base {}, { ...options, fallback: () => Other });
  defineJsonObject(class Known extends Base {}, { tag: 'known' });
  class Other extends Base {
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }
  return { Base };
}

describe('content', () => {
  const style = { discriminator: 'type', content: 'data' };
  const { Payment, Card, Cash, card } = payments(style);

  test('the members stand beside the tag, in either order', () => {
    expect(roundTrip([Payment], [card, new Cash()])).toBe(
      '[{"type":"card","data":{"last4":"4242"}},{"type":0,"data":{}}]',
    );
    expect(write(card)).toBe('{"type":"card","data":{"last4":"4242"}}');
    for (const text of [
      '{"data":{"last4":"4242"},"type":"card"}',
      '{ "TYPE": "credit", "x": [], "Data": { "last4": "4242" } }',
    ])
      expect(read(Payment, text)).toStrictEqual(card);
  });

  test('absent or null content is an object without keys', () => {
    expect(read([Payment], '[{"type":0},{"type":0,"data":null}]')).toStrictEqual([new Cash(), new Cash()]);
    expect(paths(Payment, '{"type":"card"}')).toEqual(['missing $.data.last4']);
  });

  test('a tagged class that is declared needs no tag', () =>
    expect(read(Card, '{"data":{"last4":"4242"}}')).toStrictEqual(card));

  test("issues have the JSON's path", () => {
    expect(paths(Payment, '{"type":"card","data":{"last4":1}}')).toEqual(['type $.data.last4']);
    expect(paths(Payment, '{"type":"card","data":[]}')).toEqual(['type $.data']);
    expect(paths(Payment, '{"type":"gift","data":{}}')).toEqual(['tag $.type']);
    expect(paths(Payment, '{"type":0,"id":1,"data":{"x":1}}', { unknownMembers: 'error' })).toEqual([
      'unknown-member $.id',
      'unknown-member $.data.x',
    ]);
    expect(writeIssues(make(Card, { last4: 1 }))).toEqual(['$.data.last4: expected a string, got a number']);
  });

  test('the content may have a key of its own that is named like the discriminator', () => {
    const Base = defineJsonObject(class {}, style);
    const Message = defineJsonObject(class extends Base {}, { tag: 'message', members: { type: String } });
    expect(roundTrip(Base, make(Message, { type: 'text' }))).toBe(
      '{"type":"message","data":{"type":"text"}}',
    );
  });

  test.each([
    ['a literal of the tag', {}, { type: literal('a', 'b') }],
    ['a member of the base class', { type: String }, {}],
  ])('%s holds the tag', (_, inherited, own) => {
    const Base = defineJsonObject(class {}, { ...style, members: inherited });
    const Sub = defineJsonObject(class extends Base {}, {
      tag: 'a',
      tagAliases: ['b'],
      members: { ...own, n: Number },
    });
    expect(roundTrip(Base, make(Sub, { type: 'b', n: 1 }))).toBe('{"type":"b","data":{"n":1}}');
    expect(paths(Base, '{"type":"a","data":{"n":1,"type":"b"}}')).toEqual(['tag $.data.type']);
  });

  test('a fallback writes back what it read, and refuses what it could not', () => {
    const { Base } = withFallback(style);
    const text = '{"type":"new","data":{"x":1}}';
    expect(write(read(Base, text))).toBe(text);
    expect(paths(Base, '{"type":"new","id":1,"data":{}}')).toEqual(['unknown-member $.id']);
    expect(writeIssues(Object.assign(read(Base, text), { rest: { type: 'known' } }), { type: Base })).toEqual(
      [expect.stringContaining('would be read back as Known')],
    );
  });

  test('$version and $id stand in the content', () => {
    const Base = defineJsonObject(class {}, style);
    const migrations = { 1: (old) => ({ n: old.m }) };
    const Sub = defineJsonObject(class extends Base {}, {
      tag: 'a',
      version: 2,
      migrations,
      members: { n: Number },
    });
    const value = read(Base, '{"type":"a","data":{"m":1}}');
    expect(value).toStrictEqual(make(Sub, { n: 1 }));
    const options = { type: [Base], references: 'preserve' };
    const text = write([value, value], options);
    expect(text).toBe(
      '{"$id":"1","$values":[{"type":"a","data":{"$id":"2","$version":2,"n":1}},{"type":"a","data":{"$ref":"2"}}]}',
    );
    const [first, second] = read([Base], text, { references: 'preserve' });
    expect(first).toBe(second);
  });

  test('the tag tells the options of a oneOf apart', () => {
    expect(readIssues(oneOf(Card, Cash), '{"type":"card","data":{}}')).toEqual([
      expect.stringMatching(/^\$\.data\.last4: missing/),
    ]);
  });

  test('populate updates the content, and cannot change the class', () => {
    expect(populate(make(Card, { last4: '1' }), '{"data":{"last4":"2"}}').last4).toBe('2');
    expect(() => populate(make(Card, { last4: '1' }), '{"type":0}')).toThrow(
      "cannot change an instance's class",
    );
  });

  test('describe and the schema show it', () => {
    expect(describeType(Payment)).toMatchObject({
      content: 'data',
      variants: [{ tag: 'card', tagAliases: ['credit'] }, { tag: 0 }],
    });
    expect(toJsonSchema(Card, { io: 'output' })).toMatchObject({
      properties: { type: { const: 'card' }, data: { $ref: '#/$defs/Card' } },
      required: ['type', 'data'],
      $defs: { Card: { required: ['last4'] } },
    });
  });
});

describe('tagAsKey', () => {
  const { Payment, Card, Cash, card } = payments({ tagAsKey: true });

  test('the tag is the only key', () => {
    expect(roundTrip([Payment], [card, new Cash()])).toBe('[{"card":{"last4":"4242"}},{"0":{}}]');
    expect(read(Payment, '{ "credit": { "last4": "4242" } }')).toStrictEqual(card);
  });

  test.each([
    ['{}', 'tag $'],
    ['{"card":{"last4":"1"},"0":{}}', 'tag $'],
    ['{"card":{"last4":"1"},"credit":{"last4":"1"}}', 'tag $'],
    ['{"CARD":{"last4":"1"}}', 'tag $.CARD'],
    ['{"card":null}', 'type $.card'],
    ['{"credit":{}}', 'missing $.credit.last4'],
  ])('%s is refused', (text, issue) => expect(paths(Payment, text)).toEqual([issue]));

  test('a fallback writes back what it read', () => {
    const { Base } = withFallback({ tagAsKey: true });
    for (const text of ['{"new":{"x":1}}', '{"__proto__":{}}']) expect(write(read(Base, text))).toBe(text);
  });

  test('populate needs the key of the class', () => {
    expect(populate(make(Card, { last4: '1' }), '{"card":{"last4":"2"}}').last4).toBe('2');
    for (const text of ['{"last4":"2"}', '{}'])
      expect(() => populate(make(Card), text)).toThrow('the tag must be that of Card');
  });

  test('describe and the schema show it', () => {
    expect(describeType(Payment)).toMatchObject({ tagAsKey: true });
    expect(toJsonSchema(Payment, { io: 'input' })).toMatchObject({
      anyOf: [{ required: ['card'] }, { required: ['credit'] }, { required: ['0'] }],
    });
  });
});

describe('tagAliases', () => {
  test('either is read, and the tag is written', () => {
    const { Payment, card } = payments({ discriminator: 'type' });
    expect(read(Payment, '{"last4":"4242","type":"credit"}')).toStrictEqual(card);
    expect(write(read(Payment, '{"type":"credit","last4":"4242"}'))).toBe('{"type":"card","last4":"4242"}');
  });

  @JsonObject({ discriminator: 'action' })
  abstract class IssueEvent {}

  @JsonObject({ tag: 'opened', tagAliases: ['reopened'], version: 2, migrations: { 1: () => ({}) } })
  class Opened extends IssueEvent {
    @JsonMember(String) action!: string;
  }

  test('a member keeps the one that was read, through a migration too', () => {
    expect(write(read(IssueEvent, '{"action":"reopened"}'))).toBe('{"action":"reopened","$version":2}');
    expect(writeIssues(make(Opened, { action: 'closed' }))).toEqual([
      expect.stringContaining('but its member holds "closed"'),
    ]);
  });

  test("OpenAPI's mapping has them", () => {
    const Base = defineJsonObject(class Base {}, {});
    defineJsonObject(class A extends Base {}, { tag: 'a', tagAliases: ['b'] });
    defineJsonObject(class C extends Base {}, { tag: 'c' });
    const { discriminator } = toJsonSchema(Base, { io: 'input', target: 'openapi-3.0' });
    expect(discriminator.mapping).toEqual({
      a: '#/definitions/A',
      b: '#/definitions/A',
      c: '#/definitions/C',
    });
  });
});

test.each([
  [
    'an alias that is another tag',
    {},
    [{ tag: 'a' }, { tag: 'b', tagAliases: ['a'] }],
    'its tag "a" is also that of',
  ],
  [
    'aliases without a tag',
    { tag: 'a', members: { next: () => Untagged } },
    [],
    'it has tagAliases but no tag',
  ],
  [
    'a holder that admits no alias',
    {},
    [{ tag: 'a', tagAliases: ['b'], members: { $type: literal('a') } }],
    'does not admit "b"',
  ],
  [
    'two tags that are one key',
    { tagAsKey: true },
    [{ tag: 7 }, { tag: '7' }],
    'its tag "7" is also that of',
  ],
  ['tagAsKey with content', { tagAsKey: true, content: 'data' }, [{ tag: 'a' }], 'the tag is the only key'],
  [
    'tagAsKey with a discriminator',
    { tagAsKey: true, discriminator: 'type' },
    [{ tag: 'a' }],
    'the tag is the only key',
  ],
  [
    'content that is the discriminator',
    { discriminator: 'x', content: 'x' },
    [{ tag: 'a' }],
    'the JSON name "x" is also used by the discriminator',
  ],
  ['a style on a subclass', {}, [{ tag: 'a', content: 'data' }], 'declare it on the base class alone'],
])('%s is a model error', (_, base, variants, message) => {
  const Base = defineJsonObject(class {}, base);
  variants.forEach((options, index) =>
    defineJsonObject(Object.defineProperty(class extends Base {}, 'name', { value: `V${index}` }), options),
  );
  expect(modelFindings(Base)).toContainEqual(expect.stringContaining(message));
});

const Untagged = defineJsonObject(class {}, { tagAliases: ['x'] });
