import fc from 'fast-check';
import { JsonError } from '../../src/errors/errors.js';
import { JsonNumber } from '../../src/data/json-number.js';

export const SEEDED = { seed: 9535, numRuns: 400 };

export const exact = (literal: string) => new JsonNumber(literal);

export function errorOf(action: () => unknown): JsonError {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof JsonError) return thrown;
    throw thrown;
  }
  throw new Error('nothing was thrown');
}

export const issueOf = (action: () => unknown) => errorOf(action).issues[0];

export function nested(depth: number, innermost: unknown = 1): unknown {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = { a: value };
  return value;
}

export function cyclic() {
  const node: Record<string, unknown> = {};
  node.next = node;
  node.other = node;
  return { node };
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const AWKWARD_PIECES = [
  ...'<>&"\'\\/~ \t\r\n\0\x1f\x85:@#;=é\u2028\ufeff\uffff😀',
  '\ud800',
  ']]>',
  '/*',
  '//',
  'a',
  '0',
];
const AWKWARD_KEYS = [
  '',
  '-',
  '0',
  'a',
  'b',
  'item',
  'root',
  '__proto__',
  'constructor',
  'valueOf',
  '#text',
  '@a',
  '@xmlns',
  '@xmlns:p',
  '@xmlns:json',
  '@json:type',
  '@xml:space',
  '@p:a',
  'p:a',
  'json:type',
];

export const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD_PIECES), maxLength: 6 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('1', 'true', 'null', 'preserve', 'urn:jsonloom:xml'),
);

export const anyKey = fc.oneof(fc.constantFrom(...AWKWARD_KEYS), anyText);

export function tableOf<T>(keys: fc.Arbitrary<string>, values: fc.Arbitrary<T>) {
  return fc.array(fc.tuple(keys, values), { maxLength: 5 }).map((entries) => Object.fromEntries(entries));
}

export function treeOf(scalar: fc.Arbitrary<unknown>, keys = anyKey): fc.Arbitrary<unknown> {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      scalar,
      fc.array(tie('value'), { maxLength: 4 }),
      tableOf(keys, tie('value')),
    ),
  })).value;
}

export const anyJson = treeOf(
  fc.oneof(
    anyText,
    fc.constantFrom(null, true, false, 0, -0, 1, 2n ** 64n + 1n, exact('1.50'), exact('1e400')),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  ),
);

/** Jest's strict equality mistakes an own key named `constructor` for a difference of class. */
export function shapeOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(shapeOf);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value;
  return {
    members: Object.keys(value)
      .sort()
      .map((key) => [key, shapeOf((value as never)[key])]),
  };
}

export function expectSame(actual: unknown, expected: unknown) {
  expect(shapeOf(actual)).toStrictEqual(shapeOf(expected));
}

/** Texts that differ from `sample` by a few insertions and deletions. */
export function mutationsOf(sample: string) {
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(3), anyText);
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), sample),
    );
}

/** Reads the text and its bytes, and expects of a refusal that it is a `JsonError` with a position. */
export function expectOnlyJsonErrors(sample: string, read: (input: string | Uint8Array) => unknown) {
  let refused = 0;
  fc.assert(
    fc.property(mutationsOf(sample), fc.boolean(), (text, asBytes) => {
      try {
        read(asBytes ? Buffer.from(text, 'latin1') : text);
      } catch (thrown) {
        refused++;
        expect(thrown).toBeInstanceOf(JsonError);
        expect((thrown as JsonError).issues[0].line).toBeGreaterThan(0);
      }
    }),
    SEEDED,
  );
  expect(refused).toBeGreaterThan(SEEDED.numRuns / 4);
}
