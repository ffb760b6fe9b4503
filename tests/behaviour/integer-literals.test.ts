import fc from 'fast-check';
import {
  enumOf,
  int,
  JsonMember,
  JsonNode,
  JsonNumber,
  JsonObject,
  literal,
  mapOf,
  oneOf,
  populate,
  shape,
  tryDeserialize,
} from 'jsonloom';
import { runs } from '../support/random-models.js';
import { read, readError, readIssues } from '../support/routes.js';

const NEAR_ONE = '1.0000000000000000001';
const Level = enumOf({ None: 0, Low: 1 });

describe.each([
  '4503599627370497.5',
  NEAR_ONE,
  '-0.99999999999999999999',
  '1e-400',
  '-1.5E-0400',
  '10000000000000000001e-19',
  '1234567.0000000000001',
  '1.23000000000000000001e2',
  '9007199254740993.5',
])('%s, whose double is an integer', (text) => {
  const message = `expected an integer, got ${text}`;

  test('is no int', () => {
    expect(readIssues(int(), text)).toEqual([`$: ${message}`]);
    expect(readIssues(shape({ n: [int()] }), `{"n":[1,${text}]}`)).toEqual([`$.n[1]: ${message}`]);
    expect(readIssues(shape({ n: [int()] }), `{"N":[${text}]}`)).toEqual([`$.N[0]: ${message}`]);
    expect(readIssues([int()], `["${text}"]`, { coerce: true })).toEqual([
      `$[0]: expected an integer, got "${text}"`,
    ]);
    expect(readError(mapOf(int(), String), `{"${text}":""}`).issues[0].message).toBe(message);
    expect(() => JsonNode.parse(text).asInt()).toThrow(message);
  });

  test('is still a number', () => {
    expect(read([oneOf(int(), Number)], `[${text}]`)).toEqual([Number(text)]);
  });
});

test('every spelling of an integer is one', () => {
  const text = '[1.0,1e3,1.000000000000000000000,1500e-2,0e-400,0.0,4503599627370497.0,1234567890123456]';
  expect(read([int()], text)).toEqual([1, 1000, 1, 15, 0, 0, 4503599627370497, 1234567890123456]);
});

test('an int takes a literal exactly when a BigInt does', () => {
  const digits = (most) =>
    fc.array(fc.constantFrom('0', '9', '1', '0000000', '9999999'), { maxLength: most });
  const exponents = fc.constantFrom('', '', 'e1', 'E-1', 'e+7', 'e-14', 'e-330');
  const property = fc.property(digits(3), digits(5), exponents, (whole, fraction, exponent) => {
    const text = `[1${whole.join('')}.${fraction.join('') || 0}${exponent}]`;
    const isInteger = tryDeserialize([BigInt], text).ok && Number.isSafeInteger(JSON.parse(text)[0]);
    for (const codegen of [true, false])
      expect(tryDeserialize([int()], text, { codegen }).ok).toBe(isInteger);
  });
  fc.assert(property, runs(500));
});

describe('a number that is nearly an integer', () => {
  test('is no member of an enum', () => {
    expect(readIssues([Level], `[${NEAR_ONE}]`)).toEqual([`$[0]: expected 0 or 1, got "${NEAR_ONE}"`]);
    expect(readError([Level], '["1e-400"]', { coerce: true }).issues).toHaveLength(1);
    expect(readError(mapOf(Level, String), `{"${NEAR_ONE}":""}`).issues).toHaveLength(1);
    expect(read([enumOf({ None: 0, Low: 1 }, { fallback: 0 })], `[${NEAR_ONE},1.0]`)).toEqual([0, 1]);
  });

  test('is no literal', () => {
    expect(readIssues([literal(1)], `[${NEAR_ONE}]`)).toEqual([`$[0]: expected 1, got ${NEAR_ONE}`]);
    expect(readError([literal(1)], `["${NEAR_ONE}"]`, { coerce: true }).issues).toHaveLength(1);
    const Either = oneOf(shape({ v: literal(1) }), shape({ v: literal(2) }));
    expect(readIssues([Either], `[{"v":${NEAR_ONE}}]`)).toEqual([`$[0].v: expected 1 or 2, got ${NEAR_ONE}`]);
  });

  test('is no tag', () => {
    @JsonObject({ discriminator: 'op' })
    class Frame {}
    @JsonObject({ tag: 1 })
    class Ping extends Frame {}
    expect(read(Frame, '{"op":1.0}')).toBeInstanceOf(Ping);
    expect(readIssues(Frame, `{"op":${NEAR_ONE}}`)).toEqual([expect.stringContaining(`got ${NEAR_ONE}`)]);
  });

  test('is no version, and passes no migration', () => {
    @JsonObject({ version: 2, migrations: { 1: ({ total }) => ({ count: total }) } })
    class Stock {
      @JsonMember(int()) count = 0;
    }
    expect(readError(Stock, `{"$version":${NEAR_ONE}}`).issues[0].code).toBe('version');
    expect(readIssues(Stock, `{"total":${NEAR_ONE}}`)).toEqual([
      `$.count: expected an integer, got ${NEAR_ONE}`,
    ]);
  });

  test('populates no int', () => {
    @JsonObject()
    class Counter {
      @JsonMember(int()) count = 0;
    }
    for (const input of [`{"count":${NEAR_ONE}}`, { count: new JsonNumber(NEAR_ONE) }])
      expect(() => populate(new Counter(), input)).toThrow('expected an integer');
  });
});
