import fc from 'fast-check';
import { JsonNumber, parse, stringify } from 'jsonloom';
import { exactNumber } from '../../src/data/json-number.js';
import { exact, SEEDED } from './support.js';

test.each([
  ['9007199254740991', 9007199254740991, 9007199254740991],
  ['9007199254740992', 9007199254740992n, exact('9007199254740992')],
  ['-9007199254740993', -9007199254740993n, exact('-9007199254740993')],
  ['9007199254740993.0', 9007199254740992, exact('9007199254740993.0')],
  ['0.1', 0.1, 0.1],
  ['1.50', 1.5, exact('1.50')],
  ['-0', -0, exact('-0')],
  ['0.0000001', 1e-7, exact('0.0000001')],
  ['1e-7', 1e-7, 1e-7],
  ['1e999', Infinity, exact('1e999')],
  ['0.30000000000000004', 0.1 + 0.2, 0.1 + 0.2],
  ['0.10000000000000001', 0.1, exact('0.10000000000000001')],
])('%s in the three modes', (literal, auto, exactly) => {
  expect(parse(literal)).toBe(auto);
  expect(parse(literal, { numbers: 'double' })).toBe(Number(literal));
  expect(parse(literal, { numbers: 'exact' })).toStrictEqual(exactly);
  expect(stringify(exactly)).toBe(literal);
});

test('JSON5 numbers become JSON literals', () => {
  const plain = parse('[0x10, +1.50, .50, 5., -5.e3, 0x20000000000001]', {
    syntax: 'json5',
    numbers: 'exact',
  });
  expect(stringify(plain)).toBe('[16,1.50,0.50,5,-5e3,9007199254740993]');
});

test('decimals of any length round and print as the engine has them', () => {
  const scaled = fc.tuple(fc.integer({ min: 1 }), fc.nat(), fc.integer({ min: -8, max: 16 }), fc.nat(9));
  const literals = scaled.map(([high, low, power, digit]) => {
    const double = ((high + low / 2 ** 31) / 2 ** 31) * 10 ** power;
    const rounded = [15, 16, 17, 18, 21].map((digits) => double.toPrecision(digits));
    return [
      `${double}`,
      `-${double}`,
      ...rounded,
      ...rounded.map((text) => text.replace(/(\.\d*)\d$/, `$1${digit}`)),
    ];
  });
  fc.assert(
    fc.property(literals, (texts) => {
      expect(parse(`[${texts}]`, { syntax: 'jsonc', numbers: 'double' })).toEqual(texts.map(Number));
      expect(parse(`[${texts}]`, { numbers: 'exact' })).toStrictEqual(texts.map(exactNumber));
    }),
    SEEDED,
  );
});

describe('JsonNumber', () => {
  test('converts', () => {
    const number = new JsonNumber('1.50');
    expect([`${number}`, +number, Object.prototype.toString.call(number)]).toEqual([
      '1.50',
      1.5,
      '[object JsonNumber]',
    ]);
  });

  test('loses no digit to JSON.stringify', () => {
    const numbers = ['1.50', '-0.0', '9007199254740993', '1e999', '1e-999'].map(exact);
    expect(JSON.stringify(numbers)).toBe('[1.5,0,"9007199254740993","1e999","1e-999"]');
  });

  test.each(['', '01', '1.', '+1', '1 ', '1\n', '0x10', 'NaN', 1])('refuses %j', (literal) => {
    expect(() => new JsonNumber(literal as string)).toThrow('takes the text of a JSON number');
  });
});
