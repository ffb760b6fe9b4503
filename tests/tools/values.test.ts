import { JsonModelError, JsonSyntaxError } from '../../src/errors/errors.js';
import { compareNumbers, type Numeric } from '../../src/data/numeric.js';
import { plainEqual } from '../../src/data/equality.js';
import { arrayIndex, parsePointer } from '../../src/data/pointer.js';
import { cyclic, exact, nested } from './support.js';

describe('pointers', () => {
  test('tokens are unescaped once', () => {
    expect(['', '/', '/a~1b/~01/'].map(parsePointer)).toEqual([[], [''], ['a/b', '~1', '']]);
  });

  test.each(['a', '#/a', '/~2', '/a~'])('%s is malformed', (pointer) => {
    expect(() => parsePointer(pointer)).toThrow(JsonSyntaxError);
  });

  test('a pointer is a string', () => {
    expect(() => parsePointer(1 as never)).toThrow(JsonModelError);
  });

  test('an index is plain digits', () => {
    expect(['0', '10'].map(arrayIndex)).toEqual([0, 10]);
    for (const token of ['', '01', '-', '-1', '1e1', '1\n']) expect(arrayIndex(token)).toBeUndefined();
  });
});

test('numbers of all forms have one order', () => {
  const ascending: Numeric[][] = [
    [-Infinity],
    [exact('-1e400')],
    [-2, -2n, exact('-0.2E1')],
    [0, -0, 0n, exact('-0.00e9')],
    [exact('1e-400')],
    [0.1, exact('0.10')],
    [exact('0.10000000000000000001')],
    [2 ** 53, 2n ** 53n],
    [2n ** 53n + 1n, exact('9007199254740993')],
    [1e23, 10n ** 23n],
    [exact('1e99999999999999999998')],
    [exact('1e99999999999999999999')],
    [Infinity],
  ];
  const ranked = ascending.flatMap((equals, rank) => equals.map((value) => ({ value, rank })));
  for (const a of ranked) {
    const signs = ranked.map((b) => Math.sign(compareNumbers(a.value, b.value)) + 0);
    expect(signs).toEqual(ranked.map((b) => Math.sign(a.rank - b.rank)));
  }
});

describe('plainEqual', () => {
  test.each<[unknown, unknown, boolean]>([
    [{ a: 1, b: [2] }, { b: [2n], a: exact('1.0') }, true],
    [Object.assign(Object.create(null), { a: 1 }), { a: 1 }, true],
    [{ a: 1 }, { a: 1, b: 2 }, false],
    [JSON.parse('{"__proto__":{}}'), { a: {} }, false],
    [[1], [1, 2], false],
    [[], {}, false],
    [{ literal: '1' }, exact('1'), false],
    ['1', 1, false],
    [NaN, NaN, true],
    [new Date(1), new Date(1), true],
    [new Date(1), new Date(2), false],
    [Uint8Array.of(1), Uint8Array.of(1), true],
    [Uint8Array.of(1), Uint8Array.of(2), false],
  ])('case %#', (a, b, expected) => {
    expect([plainEqual(a, b), plainEqual(b, a)]).toEqual([expected, expected]);
  });

  test('ends on any depth, and on cycles', () => {
    expect(plainEqual(nested(120_000), nested(120_000, 2))).toBe(false);
    expect(plainEqual(cyclic(), cyclic())).toBe(true);
  });
});
