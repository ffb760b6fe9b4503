import fc from 'fast-check';
import { date, deserialize, duration, JsonModelError, serialize, toJsonSchema } from 'jsonloom';
import { runs } from '../support/random-models.js';
import { modelFindings, read, readError, roundTrip } from '../support/routes.js';

const TIME = new Date('2019-08-01T07:00:00Z');

describe('a zone suffix', () => {
  test.each([
    '09:00+02:00[Europe/Berlin]',
    '07:00:00Z[UTC]',
    '09:00:00.000+02:00[!Europe/Berlin]',
    '09:00+02:00[+02:00]',
    '05:00-02:00[Etc/GMT+2]',
    '09:00+02:00[Europe/Berlin][u-ca=hebrew][_x=a-b]',
    '07:00Z[!u-ca=iso8601]',
  ])('is read after %s', (time) => expect(read(Date, `"2019-08-01T${time}"`)).toEqual(TIME));

  test.each([
    'T09:00[Europe/Berlin]',
    '[UTC]',
    'T07:00Z[]',
    'T07:00Z[UTC',
    'T07:00Z[UTC]x',
    'T07:00Z[UTC][UTC]',
    'T07:00Z[!knort=x]',
    'T07:00Z[a b]',
  ])('is refused in %s', (rest) =>
    expect(readError(Date, `"2019-08-01${rest}"`).issues[0].code).toBe('converter'),
  );

  test('is no part of RFC 3339', () => {
    expect(readError(date({ format: 'rfc3339' }), '"2019-08-01T07:00:00Z[UTC]"').issues).toHaveLength(1);
  });
});

describe('patterns', () => {
  test.each([
    ['d.M.yyyy H:mm', '2019-08-01T07:05Z', '1.8.2019 7:05'],
    ['MMMM d yyyy', '2019-09-30', 'September 30 2019'],
    ['yyyy-MM-dd h a', '2019-08-01T00:00Z', '2019-08-01 12 AM'],
    ['yyyy-MM-dd hh:mma', '2019-08-01T12:00Z', '2019-08-01 12:00PM'],
    ['yyyyMMdd Hmm', '2019-08-01T01:11Z', '20190801 111'],
    ['yyyy-MM-dd HH:mm:ss.SS Z', '2019-08-01T07:00:00.12Z', '2019-08-01 07:00:00.12 +0000'],
    ['yyyy-MM-dd HH:mm:ss.SSSSS XXX', '2019-08-01T07:00:00.123Z', '2019-08-01 07:00:00.12300 Z'],
  ])('%s', (format, time, text) => expect(roundTrip(date({ format }), new Date(time))).toBe(`"${text}"`));

  test('reads names in any case, padded numbers, and digits beyond milliseconds', () => {
    const type = date({ format: 'MMMM d yyyy h:mm:ss.SSSSSS a' });
    expect(read(type, '"AUGUST 01 2019 07:00:00.000999 am"')).toEqual(TIME);
  });

  test.each(['August 1 2019 0 AM', 'August 1 2019 13 PM', 'Augment 1 2019 7 AM', 'June 31 2019 7 AM'])(
    'refuses %s',
    (text) => {
      expect(readError(date({ format: 'MMMM d yyyy h a' }), `"${text}"`).issues[0].code).toBe('converter');
    },
  );

  test.each([
    ['yyyy dM', 'no separator between d and M'],
    ['MyyyyH dd', 'no separator between M and H'],
    ["yyyy M'1'd", 'no separator'],
    ['yyyy-MM-dd h:mm', 'has h without a'],
    ['yyyy-MM-dd HH a', 'without h or hh'],
    ['yyyy-MM-dd H h a', 'the hour twice'],
    ['yyyy-MM-dd HH:mm:ss.SSSSSSSSSS', 'unknown symbol'],
  ])('%s is a model error', (format, reason) =>
    expect(modelFindings(date({ format }))).toEqual([expect.stringContaining(reason)]),
  );

  test('any pattern reads back what it writes and fits its schema, or is refused', () => {
    const SYMBOLS = [
      ['yyyy'],
      ['M', 'MM', 'MMM', 'MMMM'],
      ['d', 'dd'],
      ['H', 'HH', 'h', 'hh'],
      ['mm'],
      ['ss'],
      ['S', 'SSS', 'SSSSSSS'],
      ['', 'a'],
      ['', 'EEE'],
      ['', 'X', 'XXX', 'Z'],
    ];
    const pieces = fc.tuple(
      ...SYMBOLS.map((symbols) =>
        fc.tuple(fc.constantFrom(...symbols), fc.constantFrom('', '', ' ', '1', '-', "'T'")),
      ),
    );
    const formats = pieces
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
      .map((all) => all.flat().join(''));
    let accepted = 0;
    const property = fc.property(
      formats,
      fc.integer({ min: -2e10, max: 4e10 }),
      fc.constantFrom('Z', '+02', '-09:30'),
      (format, tenths, assumeOffset) => {
        const [type, value] = [date({ format, assumeOffset }), new Date(tenths * 100)];
        let text;
        try {
          text = serialize(value, { type, codegen: false });
        } catch (error) {
          if (error instanceof JsonModelError) return;
          throw error;
        }
        accepted++;
        expect(deserialize(type, text, { codegen: false })).toEqual(value);
        expect(JSON.parse(text)).toMatch(new RegExp(toJsonSchema(type, { io: 'output' }).pattern, 'u'));
      },
    );
    fc.assert(property, runs(500));
    expect(accepted).toBeGreaterThan(0);
  });
});

describe('durations with units', () => {
  test.each([
    ['3.5s', 3500],
    ['1h30m0s', 5_400_000],
    ['-1m0.000000001s', -60_000.000001],
    ['1.5h', 5_400_000],
    ['5ms', 5],
    ['5m', 300_000],
    ['1.5µs', 0.0015],
    ['2us', 0.002],
    ['7ns', 0.000007],
    ['-0s', 0],
  ])('reads %s', (text, millis) => expect(read(duration(), `"${text}"`)).toBe(millis));

  test.each(['3.5', 's', '-', '1s1h', '1d', '1h 30m', '1h-30m', '1e3s', '9007199254741s'])(
    'refuses %s',
    (text) => {
      expect(readError(duration(), `"${text}"`).issues[0].code).toBe('converter');
    },
  );

  test.each([
    [3500, '3.5s'],
    [0, '0s'],
    [100_000, '100s'],
    [-0.5, '-0.0005s'],
  ])('writes %d as %s', (millis, text) => {
    const type = duration({ format: 'seconds' });
    expect(roundTrip(type, millis)).toBe(`"${text}"`);
    expect(text).toMatch(new RegExp(toJsonSchema(type, { io: 'output' }).pattern));
  });
});
