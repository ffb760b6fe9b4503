import {
  describe as describeType,
  fromPlain,
  JsonMappingError,
  JsonModelError,
  JsonSerializer,
  mapOf,
  OffsetDateTime,
  oneOf,
  shape,
  toJsonSchema,
} from 'jsonloom';
import * as mini from 'jsonloom/mini';
import { compareReading } from '../support/mini.js';
import { read, readIssues, roundTrip, write, writeIssues } from '../support/routes.js';

const TEXT = '2019-08-01T09:00:00.120+02:00';

test.each([
  TEXT,
  '2019-08-01T09:00:00Z',
  '2019-08-01T09:00:00+00:00',
  '2019-08-01T09:00:00-00:00',
  '0001-01-01T00:00:00.0+23:59',
  '1969-12-31T23:59:59.999999999999-09:30',
  '2017-01-01T00:59:60.5+01:00',
  '+012019-08-01T09:00:00+02:00',
])('%s is written as it was read', (text) => {
  expect(write(read(OffsetDateTime, `"${text}"`))).toBe(`"${text}"`);
  expect(compareReading(OffsetDateTime, `"${text}"`)).toBe('same');
});

test.each([
  ['2019-08-01 09:00+02', '2019-08-01T09:00:00+02:00', 120],
  ['20190801t090000,50z', '2019-08-01T09:00:00.50Z', 0],
  ['Thu, 01 Aug 2019 09:00:00 PDT', '2019-08-01T09:00:00-07:00', -420],
  ['Thu, 01 Aug 2019 09:00:00 GMT', '2019-08-01T09:00:00Z', 0],
  ['2019-08-01T09:00+02:00[Europe/Berlin]', '2019-08-01T09:00:00+02:00', 120],
])('%s is written as RFC 3339', (given, written, offsetMinutes) => {
  const value = OffsetDateTime.parse(given);
  expect([String(value), value.offsetMinutes, value.toDate()]).toEqual([
    written,
    offsetMinutes,
    new Date(written),
  ]);
  expect(read(OffsetDateTime, `"${given}"`)).toStrictEqual(value);
});

test.each([
  '2019-08-01T09:00:00',
  '2019-08-01',
  '2019-02-30T09:00Z',
  '2019-08-01T09:00+24:00',
  '+275760-09-13T01:00+01:00',
  '',
])('refuses "%s"', (text) => {
  expect(readIssues(OffsetDateTime, `"${text}"`)).toEqual([
    expect.stringMatching(/a date with an offset|not a date that exists/),
  ]);
  expect(() => OffsetDateTime.parse(text)).toThrow(JsonMappingError);
});

test('the strict serializer reads only RFC 3339', () => {
  expect(JsonSerializer.strict.tryDeserialize(OffsetDateTime, `"${TEXT}"`).ok).toBe(true);
  expect(JsonSerializer.strict.tryDeserialize(OffsetDateTime, '"2019-08-01 09:00+02"').ok).toBe(false);
});

test('of() takes a valid date and whole minutes within a day', () => {
  expect(OffsetDateTime.of(new Date(TEXT), 120)).toStrictEqual(OffsetDateTime.parse(TEXT));
  for (const [date, offset] of [
    [new Date(NaN), 0],
    [0, 0],
    [new Date(0), 1440],
    [new Date(0), 0.5],
    [new Date(0)],
    [new Date(8.64e15), 1],
  ])
    expect(() => OffsetDateTime.of(date, offset)).toThrow(JsonModelError);
});

test('is immutable', () => {
  const value = OffsetDateTime.parse(TEXT);
  value.toDate().setTime(0);
  expect(Object.isFrozen(value)).toBe(true);
  expect(value.toDate()).toEqual(new Date(TEXT));
  expect(JSON.stringify(value)).toBe(`"${TEXT}"`);
});

test('serves as a default, a key and an option, and refuses a Date', () => {
  const [standard, sameTime] = [TEXT, '2019-08-01T07:00:00.120Z'].map(OffsetDateTime.parse);
  const type = shape({ at: { type: OffsetDateTime, default: standard, omit: 'default' } });
  expect(roundTrip(type, { at: OffsetDateTime.parse(TEXT) })).toBe('{}');
  expect(roundTrip(type, { at: sameTime })).toBe('{"at":"2019-08-01T07:00:00.120Z"}');
  roundTrip(mapOf(OffsetDateTime, oneOf(OffsetDateTime, String)), new Map([[standard, sameTime]]));
  expect(writeIssues(new Date(0), { type: OffsetDateTime })).toEqual([
    expect.stringContaining('expected an OffsetDateTime'),
  ]);
});

test('a ready-made one is accepted, for its own type alone', () => {
  const value = OffsetDateTime.parse(TEXT);
  for (const codegen of [true, false]) {
    expect(fromPlain([OffsetDateTime], [value], { codegen })[0]).toBe(value);
    expect(fromPlain(oneOf(shape({}), Date, OffsetDateTime), value, { codegen })).toBe(value);
    for (const type of [Date, shape({})])
      expect(() => fromPlain(type, value, { codegen })).toThrow(JsonMappingError);
  }
  expect(mini.fromPlain(mini.OffsetDateTime, String(value))).toEqual(value);
});

test('is described as a date-time', () => {
  expect(toJsonSchema(OffsetDateTime, { io: 'output' })).toMatchObject({
    type: 'string',
    format: 'date-time',
  });
  expect(describeType(OffsetDateTime)).toEqual({
    kind: 'converted',
    class: OffsetDateTime,
    wire: { kind: 'string' },
  });
});
