import fc from 'fast-check';
import { duration, fromPlain, toPlain } from 'jsonloom';
import { read, roundTrip, write } from '../support/routes.js';
import { modelFault, readFault, SEEDED, writeFault } from './support.js';

const timespan = duration({ format: 'timespan' });

test.each([
  [0, 'PT0S', '00:00:00'],
  [10_000, 'PT10S', '00:00:10'],
  [5_400_000, 'PT1H30M', '01:30:00'],
  [129_600_001, 'PT36H0.001S', '1.12:00:00.0010000'],
  [-500, '-PT0.5S', '-00:00:00.5000000'],
  [0.0001, 'PT0.0000001S', '00:00:00.0000001'],
  [Number.MAX_SAFE_INTEGER, 'PT2501999792H59M0.991S', '104249991.08:59:00.9910000'],
])('%d is %s or %s, and each format reads both', (millis, iso, clock) => {
  expect(roundTrip(duration(), millis)).toBe(`"${iso}"`);
  expect(roundTrip(timespan, millis)).toBe(`"${clock}"`);
  expect([read(duration(), `"${clock}"`), read(timespan, `"${iso}"`)]).toEqual([millis, millis]);
});

test.each([
  ['P1W1D', 691_200_000],
  ['pt1,5h', 5_400_000],
  ['+PT1.1S', 1100],
  ['P0Y0M0DT0H1M0.000S', 60_000],
  ['PT-1H-30.5S', -3_630_500],
  ['-PT0S', 0],
])('%s is %d', (text, millis) => {
  expect(read(duration(), `"${text}"`)).toBe(millis);
});

test.each(['', 'P', 'PT', 'P1DT', 'P1H', 'PT1S1M', 'PT.5S', '90', '1:30', '24:00:00', '00:60:00'])(
  '%j is not read',
  (text) => {
    expect(readFault(duration(), text)).toBe(
      `expected a duration such as "PT1H30M" or "01:30:00", got "${text}"`,
    );
  },
);

test.each(['P1M', 'P1Y', 'P0.5YT1H'])('%s has no fixed length', (text) => {
  expect(readFault(duration(), text)).toContain('has months or years');
});

test('what a number cannot hold is refused both ways', () => {
  expect(readFault(duration(), 'P999999999999D')).toContain('is beyond ±2^53 milliseconds');
  for (const value of [NaN, Infinity, 2 ** 53, '5']) {
    expect(writeFault(duration(), value)).toContain('expected a number of milliseconds');
  }
});

test('it is rounded to the precision of its format, with the carry', () => {
  expect(write([1 / 3, 59_999.9999999, -1e-9], { type: [duration()] })).toBe(
    '["PT0.000333333S","PT1M","PT0S"]',
  );
  expect(write([1 / 3, -1e-9], { type: [timespan] })).toBe('["00:00:00.0003333","00:00:00"]');
});

test('whole milliseconds and ticks read back equal', () => {
  const millis = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer().map((ticks) => ticks / 10_000),
  );
  fc.assert(
    fc.property(millis, fc.constantFrom(duration(), timespan), (value, type) => {
      expect(fromPlain(type, toPlain(value, { type }))).toBe(value);
    }),
    SEEDED,
  );
});

test('an unknown format is a model error', () => {
  expect(modelFault(duration({ format: 'minutes' }))).toContain('must be "iso", "timespan" or "seconds"');
});
