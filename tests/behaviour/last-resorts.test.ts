import { converter, date, duration, literal, mapOf, oneOf, recordOf, shape, tuple, unknown } from 'jsonloom';
import { read } from '../support/routes.js';

const coerce = { coerce: true };
const ZONED = '1970-01-01T01:00+01:00[Europe/Berlin]';
const delegating = converter({
  wire: String,
  toJson: String,
  fromJson: (text, { fail, options }) => date().fromJson(text, { fail, options }),
});

// Each row has a type that reads the text only as a last resort, what it gives then, and a type that needs no such form.
const FORMS = [
  ['a zone suffix', Date, `"${ZONED}"`, new Date(0), String, ZONED, {}],
  ['a zone suffix behind a converter', delegating, `"${ZONED}"`, new Date(0), String, ZONED, {}],
  [
    'a zone suffix in a key',
    mapOf(Date, Number),
    `{"${ZONED}":1}`,
    new Map([[new Date(0), 1]]),
    recordOf(Number),
    { [ZONED]: 1 },
    {},
  ],
  ['a duration with units', duration(), '"3.5s"', 3500, String, '3.5s', {}],
  ['1 as a boolean', Boolean, '1', true, String, '1', coerce],
  ['"0" as a boolean', Boolean, '"0"', false, Number, 0, coerce],
  ['1 as a literal', literal(true, 5), '1', true, String, '1', coerce],
  ['[] as a record', recordOf(Number), '[]', {}, [Number], [], coerce],
  ['[] as a map', mapOf(String, Number), '[]', new Map(), unknown(), [], coerce],
  [
    'a blank member',
    shape({ a: { type: Number, optional: true } }),
    '{"a":""}',
    {},
    recordOf(String),
    { a: '' },
    { emptyAsAbsent: true },
  ],
];

const same = (value) => value;
const PLACES = [
  ['by itself', same, same, same],
  ['in a shape', (type) => shape({ a: type }), (text) => `{"a":${text}}`, (a) => ({ a })],
  ['in an array', (type) => [type], (text) => `[${text}]`, (item) => [item]],
  [
    'in an inner union',
    (type) => [oneOf(type, tuple(Number, Number))],
    (text) => `[${text}]`,
    (item) => [item],
  ],
  ['in a wire type', (wire) => converter({ wire, toJson: same, fromJson: same }), same, same],
];

describe.each(FORMS)('%s', (_, late, text, lateValue, usual, usualValue, options) => {
  test.each(PLACES)('is a last resort %s', (_, typeIn, textIn, valueIn) => {
    for (const references of ['error', 'preserve']) {
      const readAs = (...types) => read(oneOf(...types), textIn(text), { ...options, references });
      expect(readAs(typeIn(late), typeIn(usual))).toEqual(valueIn(usualValue));
      expect(readAs(typeIn(usual), typeIn(late))).toEqual(valueIn(usualValue));
      expect(readAs(typeIn(tuple(Number, Number)), typeIn(late))).toEqual(valueIn(lateValue));
    }
  });
});

test('an option that drops a key still beats a last resort', () => {
  const type = oneOf(shape({ a: Boolean, b: Number }), shape({ a: Number }));
  expect(read(type, '{"a":1,"b":2}', coerce)).toEqual({ a: 1 });
});

test('a last resort that an inner union passed over does not count', () => {
  const type = oneOf([oneOf(Boolean, String)], [Number]);
  expect(read(type, '[1]', coerce)).toEqual(['1']);
});

test('a discriminant that is a digit rules out no other option', () => {
  const [yes, no] = [true, false].map((ok) => shape({ ok: literal(ok) }));
  expect(read(oneOf(yes, no), '{"ok":0}', coerce)).toEqual({ ok: false });
  expect(read(oneOf(yes, recordOf(Number)), '{"ok":1}', coerce)).toEqual({ ok: 1 });
});

test('a recursive union reads each value a fixed number of times', () => {
  let reads = 0;
  const flag = converter({ wire: Boolean, toJson: same, fromJson: (wire) => (reads++, wire) });
  const branch = (name: string) =>
    shape({
      on: flag,
      next: { type: () => chain, optional: true },
      [name]: { type: Number, optional: true },
    });
  const chain = oneOf(branch('a'), branch('b'));
  const countAt = (depth: number) => {
    reads = 0;
    read(chain, `${'{"on":1,"next":'.repeat(depth)}{"on":1}${'}'.repeat(depth)}`, coerce);
    return reads;
  };
  expect(countAt(24) - countAt(14)).toBe(countAt(14) - countAt(4));
});

test('the form that a type writes is no last resort', () => {
  expect(read(oneOf(duration({ format: 'seconds' }), String), '"3.5s"')).toBe(3500);
});
