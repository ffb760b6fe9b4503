import {
  collectionOf,
  converter,
  decimal,
  deserialize,
  fromPlain,
  JsonMember,
  JsonNode,
  JsonNumber,
  mapOf,
  nullable,
  oneOf,
  populate,
  recordOf,
  serialize,
  setOf,
  shape,
  stringify,
  toPlain,
  unknown,
} from 'jsonloom';
import { plainIssues, readIssues, readPlain, write } from '../support/routes.js';

class Amount {
  constructor(readonly digits: string) {}
}

const amountAs = (wire, toJson, fromJson) => converter({ for: Amount, wire, toJson, fromJson });
const amount = amountAs(
  decimal(),
  ({ digits }) => digits,
  (digits) => new Amount(digits),
);

describe('a value in plain data that is already of its type', () => {
  test('is accepted for a converter of its class, in every position', () => {
    const price = new Amount('19.90');
    const options = { converters: [amount] };
    for (const type of [
      amount,
      Amount,
      nullable(Amount),
      oneOf(Boolean, Amount),
      oneOf(shape({ a: Number }), Amount),
    ])
      expect(readPlain(shape({ price: type }), { price }, options).price).toBe(price);
    class Product {
      @JsonMember(amount) price = new Amount('0');
    }
    expect(populate(new Product(), { price }).price).toBe(price);
  });

  test('is read by the wire type if it fits that, and is accepted if not', () => {
    const trimming = amountAs(
      shape({ digits: String }),
      (value) => value,
      ({ digits }) => new Amount(digits.trim()),
    );
    expect(readPlain(trimming, new Amount(' 1'))).toStrictEqual(new Amount('1'));
    const wrapped = amountAs(
      shape({ $n: String }),
      ({ digits }) => ({ $n: digits }),
      ({ $n }) => new Amount($n),
    );
    expect(readPlain(wrapped, new Amount('1'))).toStrictEqual(new Amount('1'));
  });

  test('is refused for another class, and parsed data is never taken for one', () => {
    expect(plainIssues(amount, new Set())).toEqual(['$: expected a decimal number, got an instance of Set']);
    const any = converter({ for: Object, wire: Boolean, toJson: Boolean, fromJson: Object });
    for (const text of ['{}', '[]', '1.50'])
      expect(readIssues(any, text)).toEqual([expect.stringContaining('expected a boolean')]);
  });

  test.each([
    [URL, new URL('https://example.com/a')],
    [setOf(Date), new Set([new Date(5)])],
    [mapOf(String, [Number]), new Map([['a', [1]]])],
    [mapOf(Number, setOf(String)), new Map([[1, new Set(['a'])]])],
    [mapOf(Date, String), new Map([[new Date(5), 'a']])],
    [mapOf([Number], String, { as: 'entries' }), new Map([[[1], 'a']])],
    [collectionOf(Float32Array, Number), Float32Array.of(1.5)],
  ])('is copied, for a URL or a collection (%#)', (type, value) => {
    for (const each of [type, oneOf(Boolean, type)]) {
      const [copy] = readPlain([each], [value]);
      expect(copy).toStrictEqual(value);
      expect(copy).not.toBe(value);
    }
  });

  test('has its items checked', () => {
    expect(plainIssues(setOf(Number), new Set([true]))).toEqual(['$[0]: expected a number, got a boolean']);
    expect(plainIssues(mapOf(String, Number), new Map([['a', true]]))).toEqual([
      '$.a: expected a number, got a boolean',
    ]);
    expect(plainIssues(mapOf(String, Number), new Map([[true, 1]]))).toEqual([
      '$.true: expected a string, got a boolean',
    ]);
    expect(plainIssues(setOf(Number), new Map())).toEqual(['$: expected a Set, got an instance of Map']);
  });
});

test('a converter applies to an untyped instance that names its class itself, as those of decimal.js do', () => {
  function Big(digits) {
    Object.assign(this, { constructor: Big, digits });
  }
  Big.prototype = { toJSON: () => 'unconverted' };
  const big = converter({
    for: Big,
    wire: decimal(),
    toJson: ({ digits }) => digits,
    fromJson: (digits) => new Big(digits),
  });
  expect(write([new Big('1.50')], { converters: [big] })).toBe('[1.50]');
});

describe('a JsonNumber that went through structuredClone', () => {
  const cloned = (literal) => structuredClone(new JsonNumber(literal));

  test('is read as the number that it was', () => {
    const type = shape({ price: decimal(), all: recordOf([oneOf(Boolean, decimal())]), node: JsonNode });
    const text = '{"price":19.90,"all":{"a":[1.10]},"node":{"b":[2.50]}}';
    const copy = readPlain(type, structuredClone(toPlain(deserialize(type, text), { type })));
    expect(copy.price).toBe('19.90');
    expect(serialize(copy, { type })).toBe(text);
    expect(readPlain(decimal(), cloned('19.90'))).toBe('19.90');
    expect(readPlain([Number], [cloned('1.50')])).toEqual([1.5]);
    expect(readPlain(unknown(), { a: cloned('1.50') })).toEqual({ a: 1.5 });
  });

  test('is written as that number', () => {
    const data = { a: [cloned('1.50')] };
    expect([stringify(data), write(data), write(data, { type: unknown() })]).toEqual(
      Array(3).fill('{"a":[1.50]}'),
    );
  });

  test('is no object, and no object in JSON is taken for one', () => {
    const clone = { ...new JsonNumber('1.50') };
    expect(plainIssues([shape({})], [clone])).toEqual(['$[0]: expected an object, got a number']);
    const text = JSON.stringify(clone, (_, value) => value ?? null);
    expect(readIssues(decimal(), text)).toEqual(['$: expected a decimal number, got an object']);
    expect(fromPlain(unknown(), { literal: '1.50' })).toEqual({ literal: '1.50' });
  });
});
