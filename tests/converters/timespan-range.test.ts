import { duration } from 'jsonloom';
import { read, write } from '../support/routes.js';

test.each([
  ['10675199.02:48:05.4775807', 'PT256204778H48M5.4775807S'],
  ['-10675199.02:48:05.4775808', '-PT256204778H48M5.4775808S'],
])("the end of .NET's TimeSpan, %s, is written as it was read", (timespan, iso) => {
  const millis = read(duration(), `"${timespan}"`);
  expect(write(millis, { type: duration({ format: 'timespan' }) })).toBe(`"${timespan}"`);
  expect(write(millis, { type: duration() })).toBe(`"${iso}"`);
  expect(read(duration(), `"${iso}"`)).toBe(millis);
});

test('a value just inside the range stays inside it', () => {
  const type = duration({ format: 'timespan' });
  expect(write(read(type, '"10675199.02:48:05.4775700"'), { type })).toBe('"10675199.02:48:05.4775807"');
  expect(write(read(type, '"10675199.02:48:05.4775000"'), { type })).toBe('"10675199.02:48:05.4775000"');
});

test("the end of .NET's DateTime does not round into the next year", () => {
  expect(write(read(Date, '"9999-12-31T23:59:59.9999999Z"'))).toBe('"9999-12-31T23:59:59.999Z"');
});
