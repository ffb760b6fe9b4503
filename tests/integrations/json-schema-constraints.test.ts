import {
  arrayOf,
  int,
  JsonMember,
  JsonObject,
  JsonSerializer,
  mapOf,
  number,
  oneOf,
  setOf,
  shape,
  string,
  toJsonSchema,
} from 'jsonloom';
import { z } from 'zod';

function schemaOf(type, io = 'input', options = {}) {
  return toJsonSchema(type, { io, target: 'openapi-3.1', serializer: new JsonSerializer(options) });
}

const memberSchema = (member, io?) => schemaOf(shape({ member }), io).properties.member;

describe('constraints', () => {
  test.each([
    [
      string({ minLength: 1, maxLength: 9, pattern: /^a/g, format: 'email', trim: true }),
      { type: 'string', minLength: 1, maxLength: 9, pattern: '^a', format: 'email' },
    ],
    [
      number({ min: 0, exclusiveMax: 1, multipleOf: 0.01 }),
      { type: 'number', minimum: 0, exclusiveMaximum: 1, multipleOf: 0.01 },
    ],
    [
      arrayOf(Boolean, { minItems: 1, maxItems: 2, unique: true }),
      { type: 'array', items: { type: 'boolean' }, minItems: 1, maxItems: 2, uniqueItems: true },
    ],
    [setOf(Boolean, { minItems: 1 }), { type: 'array', items: { type: 'boolean' }, minItems: 1 }],
    [oneOf(number({ min: 0 }), Boolean), { anyOf: [{ type: 'number', minimum: 0 }, { type: 'boolean' }] }],
  ])('are keywords in both directions: %#', (type, schema) => {
    expect(schemaOf(type, 'input')).toEqual(schema);
    expect(schemaOf(type, 'output')).toEqual(schema);
  });

  test("are left out of the output schema under checkConstraints: 'reading'", () => {
    const type = arrayOf(int({ min: 1 }), { maxItems: 1 });
    const options = { checkConstraints: 'reading' };
    expect(schemaOf(type, 'output', options)).toEqual(schemaOf([int()], 'output'));
    expect(schemaOf(type, 'input', options)).toEqual(schemaOf(type));
  });

  test('leave only the non-finite numbers that follow them', () => {
    expect(schemaOf(number({ min: 0 }), 'input', { nonFinite: 'string' }).anyOf[1].const).toBe('Infinity');
    expect(schemaOf(number({ min: 0, max: 1 }), 'output', { nonFinite: 'null' }).type).toBe('number');
  });

  test('narrow the keys of a map', () => {
    const keys = int({ exclusiveMin: 0, exclusiveMax: 6, multipleOf: 2 });
    expect(schemaOf(mapOf(keys, String)).propertyNames.enum).toEqual(['2', '4']);
    expect(schemaOf(mapOf(string({ maxLength: 2 }), String)).propertyNames.maxLength).toBe(2);
  });

  test('OpenAPI 3.0 gets the stricter bound of each side', () => {
    const type = number({ min: 5, exclusiveMin: 0, max: 9, exclusiveMax: 9 });
    expect(toJsonSchema(type, { io: 'input', target: 'openapi-3.0' })).toEqual({
      type: 'number',
      minimum: 5,
      maximum: 9,
      exclusiveMaximum: true,
    });
  });
});

describe('a pattern', () => {
  const TEXTS = [
    '',
    'a',
    'A',
    'ab',
    'AB',
    'aB1',
    'a-b',
    'a.b',
    'a@b',
    'É',
    'é',
    'K',
    '\u212a',
    'ſ',
    'a\nb',
    'b\na',
    '\n',
    '-',
    '_',
    'aa',
  ];

  test.each([
    /^ab$/i,
    /^[a-z]+$/i,
    /^[^a]$/i,
    /^[a-]+$/i,
    /^é$/i,
    /^k$/iu,
    /^\w$/iu,
    /^\W$/iu,
    /^\p{Lu}$/iu,
    /^\x41\u0042/i,
    /^(?<first>a)(?=b)/i,
    /^a{2}\b/i,
    /^a$/m,
    /^a.b$/s,
    /^[.]$/s,
    new RegExp('^[\\w-.]+$'),
    new RegExp('^a\\-b|\\@|[\\_\\-]'),
    new RegExp('^[a-b]$', 'v'),
  ])('%s is spelt without flags', (pattern) => {
    const exported = new RegExp(schemaOf(string({ pattern })).pattern, 'u');
    expect(TEXTS.filter((text) => exported.test(text))).toEqual(TEXTS.filter((text) => pattern.test(text)));
  });

  test('stays readable', () => {
    expect(schemaOf(string({ pattern: /^x[a-z\d]+$/i })).pattern).toBe('^[xX][a-z\\dA-Z]+$');
  });

  test.each([/(a)\1/i, new RegExp('[\\w--a]', 'v'), new RegExp('a{'), new RegExp('\\p{L}')])(
    '%s is left out, since no schema can say it',
    (pattern) => {
      expect(schemaOf(string({ pattern }))).toEqual({ type: 'string' });
    },
  );
});

describe('member options', () => {
  test('examples, deprecated and schema become keywords', () => {
    const member = { type: String, examples: ['a'], deprecated: true, schema: { title: 'A', 'x-unit': 'm' } };
    expect(memberSchema(member, 'output')).toEqual({
      type: 'string',
      examples: ['a'],
      deprecated: true,
      title: 'A',
      'x-unit': 'm',
    });
    expect(
      toJsonSchema(shape({ member }), { io: 'input', target: 'openapi-3.0' }).properties.member.example,
    ).toBe('a');
  });

  test("an example that is not JSON is written by the member's type", () => {
    expect(memberSchema({ type: Date, examples: [new Date(0), '2024-01-01T00:00:00Z'] }).examples).toEqual([
      '1970-01-01T00:00:00.000Z',
      '2024-01-01T00:00:00Z',
    ]);
    expect(memberSchema({ type: BigInt, examples: [1n, 2n ** 64n] }).examples).toEqual([
      1,
      '18446744073709551616',
    ]);
    expect(() => memberSchema({ type: String, examples: [new Date(0)] })).toThrow(
      'an example is neither JSON',
    );
  });

  test('a Standard JSON Schema in validate adds its keywords to the input schema', () => {
    const member = {
      type: string({ minLength: 5, pattern: /a/ }),
      validate: z.string().min(2).max(9).regex(/b/),
    };
    expect(memberSchema(member)).toEqual({
      type: 'string',
      minLength: 5,
      maxLength: 9,
      pattern: 'a',
      allOf: [{ pattern: 'b' }],
    });
    expect(memberSchema(member, 'output')).toEqual({ type: 'string', minLength: 5, pattern: 'a' });
    expect(memberSchema({ type: [Number], validate: z.array(z.int().min(1).max(3)).min(1) })).toEqual({
      type: 'array',
      minItems: 1,
      items: { type: 'integer', minimum: 1, maximum: 3 },
    });
  });

  test.each([
    [String, z.custom(() => true)],
    [String, () => true],
    [Date, z.string().min(1)],
  ])('any other validate adds nothing: %#', (type, validate) => {
    expect(memberSchema({ type, validate })).toEqual(memberSchema(type));
  });
});

test('OpenAPI 3.1 has the schemas of draft 2020-12, a discriminator, and classes by their name option', () => {
  @JsonObject({ name: 'Payment', discriminator: 'type' })
  abstract class Base {}
  @JsonObject({ name: 'Card', tag: 'card' })
  class First extends Base {
    @JsonMember(number({ exclusiveMin: 0 })) amount!: number;
  }
  @JsonObject({ tag: 'cash' })
  class Cash extends Base {}
  const { $schema, $defs } = schemaOf([Base], 'output');
  expect($schema).toBeUndefined();
  expect($defs.Payment.discriminator.mapping).toEqual({ card: '#/$defs/Card', cash: `#/$defs/${Cash.name}` });
  expect($defs.Card.properties.amount).toEqual(schemaOf(First).properties.amount);
  expect($defs.Card.properties.amount.exclusiveMinimum).toBe(0);
});
