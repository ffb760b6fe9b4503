import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { converter, date, deserialize, fromPlain, JsonSerializer, serialize } from 'jsonloom';
import { read, roundTrip, write } from '../support/routes.js';
import { modelFault, readFault, SEEDED, writeFault } from './support.js';

const at = (iso) => new Date(iso);
const readIso = (type, data, options?) => read(type, JSON.stringify(data), options).toISOString();
const SEVEN = '2019-08-01T07:00:00.000Z';

describe('by default', () => {
  test.each([
    SEVEN,
    '2019-08-01T07:00:00Z',
    '2019-08-01t07:00:00z',
    '2019-08-01 07:00:00Z',
    '2019-08-01T07:00Z',
    '2019-08-01T07:00',
    '2019-08-01T07:00:00.0009999999999Z',
    '2019-08-01T07:00:00,0Z',
    '2019-08-01T09:00:00+02',
    '2019-08-01T12:30:00+0530',
    '2019-07-31T23:30:00.000-07:30',
    '2019-08-01 09:00:00 +0200',
    '2019-08-01 07:00:00 UTC',
    '+002019-08-01T07:00:00Z',
    '20190801T070000Z',
    '20190801T0900+02',
    'Thu, 01 Aug 2019 07:00:00 GMT',
    '1 aug 2019 00:00 -0700 (PDT)',
    'Thu, 1 Aug 2019 03:00:00 EDT',
    '31 Jul 2019 23:00:00 PST',
    '1 Aug 19 07:00 UT',
    'Thursday, 01-Aug-19 07:00:00 GMT',
    'Thu Aug  1 07:00:00 2019',
    '/Date(1564642800000)/',
    '/Date(1564642800000-0700)/',
  ])('%s is read', (text) => {
    expect(readIso(Date, text)).toBe(SEVEN);
  });

  test.each([
    ['2019-08-01', '2019-08-01T00:00:00.000Z'],
    ['0001-01-01T00:00:00', '0001-01-01T00:00:00.000Z'],
    ['2000-02-29T00:00:00.1Z', '2000-02-29T00:00:00.100Z'],
    ['1969-12-31T23:59:59.9999999Z', '1969-12-31T23:59:59.999Z'],
    ['2016-12-31T15:59:60.5-08:00', '2016-12-31T23:59:59.500Z'],
    ['Sunday, 06-Nov-94 08:49:37 GMT', '1994-11-06T08:49:37.000Z'],
    ['Wednesday, 31-Jul-19 00:00:00 GMT', '2019-07-31T00:00:00.000Z'],
    ['/Date(-1)/', '1969-12-31T23:59:59.999Z'],
  ])('%s is %s', (text, iso) => {
    expect(readIso(Date, text)).toBe(iso);
  });

  test.each([
    '2023-02-30',
    '2023-02-29T00:00:00Z',
    '1900-02-29T00:00:00Z',
    '2023-04-31T00:00:00Z',
    '2023-13-01T00:00:00Z',
    '2023-00-01T00:00:00Z',
    '2023-01-00T00:00:00Z',
    '2023-01-01T24:00:00Z',
    '2023-01-01T00:60:00Z',
    '2023-01-01T00:00:60Z',
    '2023-01-01T00:00:00+24:00',
    '2023-01-01T00:00:00+00:60',
    'Fri, 01 Aug 2019 07:00:00 GMT',
    '01 Abc 2019 07:00:00 GMT',
    '+275760-09-13T00:00:00.001Z',
    '/Date(8640000000000001)/',
  ])('%s does not roll over', (text) => {
    expect(readFault(Date, text)).toBe(`"${text}" is not a date that exists`);
  });

  test.each([
    '03/04/2020',
    'soon',
    '',
    '2019',
    '20190801',
    '1564642800',
    '2019-8-1',
    ` ${SEVEN}`,
    `${SEVEN}\n`,
    '2019-08-01T07:00:00.Z',
    '2019-08-01T07:00:00.123+',
    '2x19-08-01T07:00:00Z',
    '201x-08-01T07:00:00Z',
    '2019-08-01T0x:00:00Z',
    '2019-08-01T07:00:00+02:0x',
    '1 Aug 2019 07:00 CEST',
  ])('%j is refused', (text) => {
    expect(readFault(Date, text).split('; ')[0]).toBe(
      `expected a date such as "2019-08-01T07:00:00Z", got ${JSON.stringify(text)}`,
    );
  });

  test.each([
    ['2019-8-1', "; set format to read another layout, such as 'dd/MM/yyyy'"],
    ['2019', ''],
    ['2019-08-01T0x:00:00Z', ''],
  ])('%j gets a word on format only if one could read it', (text, advice) => {
    expect(readFault(Date, text)).toBe(
      `expected a date such as "2019-08-01T07:00:00Z", got "${text}"${advice}`,
    );
  });

  test.each([{}, { coerce: true }])('a bare number names the unix formats, with %j', (options) => {
    expect(readFault(Date, 1564642800, options)).toContain(
      "got 1564642800; set format to 'unix-seconds' or 'unix-millis'",
    );
  });

  test('long text is cut in the message', () => {
    expect(readFault(Date, `1${' '.repeat(200_000)}x`).length).toBeLessThan(200);
  });

  test('only a valid Date is written', () => {
    expect(writeFault(Date, SEVEN)).toBe('expected a Date, got a string');
    expect(writeFault(Date, new Date(NaN))).toBe('expected a Date, got an invalid one');
  });

  test("another realm's Date is a type and a value", () => {
    const Foreign = runInNewContext('Date');
    expect(write(new Foreign(SEVEN), { type: Date })).toBe(`"${SEVEN}"`);
    expect(readIso(Foreign, SEVEN)).toBe(SEVEN);
  });

  test('every time is written as toISOString does, and read back', () => {
    const edges = [
      0, -1, 8.64e15, -8.64e15, -62167219200000, -62167219200001, 253402300799999, 253402300800000,
    ];
    const times = [
      ...edges,
      ...fc.sample(fc.integer({ min: -8.64e15, max: 8.64e15 }), SEEDED),
      ...fc.sample(fc.noBias(fc.integer({ min: -62167219200000, max: 253402300799999 })), {
        ...SEEDED,
        numRuns: 3000,
      }),
      // Each day around the leap day, in each kind of year.
      ...['0000', '1900', '2000', '2023', '2024', '9999'].flatMap((year) =>
        Array.from({ length: 366 }, (_, day) => Date.parse(`${year}-01-01`) + day * 86_400_000),
      ),
    ];
    const dates = times.map((time) => new Date(time));
    const text = write(dates, { type: [Date] });
    expect(text).toBe(JSON.stringify(dates));
    expect(deserialize([Date], text).map(Number)).toEqual(times);
  });

  test('offsets and fractions are read as Date.parse reads them', () => {
    const time = fc.date({ min: at('0000-01-01'), max: at('9999-12-31'), noInvalidDate: true });
    const suffix = fc.stringMatching(/^(\.\d{1,9})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/);
    fc.assert(
      fc.property(time, suffix, (value, end) => {
        const text = value.toISOString().slice(0, 19) + end;
        const both = fromPlain([Date], [text, text.replace('T', ' ')]);
        expect(both.map(Number)).toEqual([Date.parse(text), Date.parse(text)]);
      }),
      SEEDED,
    );
  });
});

describe('formats', () => {
  test.each([
    ['iso', SEVEN],
    ['rfc3339', SEVEN],
    ['unix-seconds', 1564642800],
    ['unix-millis', 1564642800000],
    ['microsoft', '/Date(1564642800000)/'],
    ['dd/MM/yyyy HH:mm', '01/08/2019 07:00'],
    ['yyyyMMddHHmmssSSS', '20190801070000000'],
    ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", 'Thu, 01 Aug 2019 07:00:00 GMT'],
    ["yyyy-MM-dd HH 'o''clock' (X) ''", "2019-08-01 07 o'clock (Z) '"],
    ['yyyy.MM.dd|HHxx', '2019.08.01|07+0000'],
    ['yyyy年MM月dd日HHxxx', '2019年08月01日07+00:00'],
  ])('%s writes %j, and also reads ISO', (format, wire) => {
    expect(JSON.parse(roundTrip(date({ format }), at(SEVEN)))).toBe(wire);
    expect(readIso(date({ format }), '2019-08-01t09:00:00+02:00')).toBe(SEVEN);
  });

  test.each([
    '2019-08-01',
    '2019-08-01 07:00:00Z',
    '2019-08-01T07:00Z',
    '2019-08-01T07:00:00',
    '2019-08-01T07:00:00+0200',
    5,
  ])('rfc3339 refuses %j', (data) => {
    expect(readFault(date({ format: 'rfc3339' }), data)).toMatch(/^expected an RFC 3339 date .*set format/);
  });

  test('the strict serializer reads only RFC 3339', () => {
    expect(() => JsonSerializer.strict.deserialize(Date, '"2019-08-01"')).toThrow('RFC 3339');
  });

  test.each(['rfc3339', 'date', 'yyyy'])('%s refuses a year that it cannot write', (format) => {
    expect(writeFault(date({ format }), at('+010000-01-01T00:00:00Z'))).toContain('has no four-digit year');
  });

  test('unix-seconds drops milliseconds towards the past, and reads fractions', () => {
    const type = date({ format: 'unix-seconds' });
    expect(write([new Date(1999), new Date(-1)], { type: [type] })).toBe('[1,-1]');
    expect(readIso(type, 1564642800.123)).toBe('2019-08-01T07:00:00.123Z');
    expect(readFault(type, 1e13)).toBe('10000000000000 is not a date that exists');
  });

  test('digits change between string and number only with coerce', () => {
    const [unix, compact] = [date({ format: 'unix-seconds' }), date({ format: 'yyyyMMddHH' })];
    expect(readFault(unix, '1564642800')).toContain('set coerce: true');
    expect(readIso(unix, '1564642800', { coerce: true })).toBe(SEVEN);
    expect(readFault(compact, 2019080107)).toContain('expected a date as yyyyMMddHH, got 2019080107');
    expect(readIso(compact, 2019080107, { coerce: true })).toBe(SEVEN);
  });

  test('a format without a time refuses to cut one off', () => {
    expect(roundTrip(date({ format: 'date' }), at('2019-08-01'))).toBe('"2019-08-01"');
    expect(roundTrip(date({ format: 'MMM yyyy' }), at('2019-08-01'))).toBe('"Aug 2019"');
    expect(writeFault(date({ format: 'date' }), at(SEVEN))).toBe(
      `${SEVEN} is not midnight at the start of "2019-08-01"; set assumeOffset, or a format with a time`,
    );
    expect(writeFault(date({ format: 'yyyy-MM' }), at('2019-08-02'))).toContain('is not midnight');
  });

  test('a pattern with a time drops smaller units', () => {
    expect(write(at('1969-12-31T23:59:59.999Z'), { type: date({ format: 'yyyy-MM-dd HH:mm' }) })).toBe(
      '"1969-12-31 23:59"',
    );
  });

  test('text that fits the pattern is not tried in another layout', () => {
    expect(readFault(date({ format: 'yyyy-dd-MM' }), '2019-01-13')).toContain('not a date that exists');
    expect(readFault(date({ format: 'dd.MM.yyyy' }), '01x08x2019')).toContain(
      'expected a date as dd.MM.yyyy',
    );
  });

  test.each([
    [{ format: 'YYYY-MM-DD' }, 'has the unknown symbol "YYYY"'],
    [{ format: 'unix' }, '"unix-seconds"'],
    [{ format: "yyyy 'year" }, 'has a quote that is not closed'],
    [{ format: 'yyyy MM MMM' }, 'has the month twice'],
    [{ format: 'HH:mm' }, 'has no year'],
    [{ format: '' }, 'has no year'],
    [{ format: 'yyyy-mm-dd' }, 'has no month'],
    [{ format: 'yyyy-MM-dd HH', assumeOffset: 'error' }, "assumeOffset cannot be 'error'"],
    [{ assumeOffset: 'Europe/Berlin' }, 'option assumeOffset must be'],
    [{ fromat: 'iso' }, 'did you mean "format"?'],
    ['iso', 'options must be an object, got a string'],
  ])('%j is a model error', (options, message) => {
    expect(modelFault(date(options))).toContain(message);
  });
});

describe('assumeOffset', () => {
  test('applies only to text without an offset', () => {
    const type = date({ assumeOffset: '+02:00' });
    expect(readIso(type, '2019-08-01T09:00')).toBe(SEVEN);
    expect(readIso(type, '2019-08-01')).toBe('2019-07-31T22:00:00.000Z');
    expect(roundTrip(type, at(SEVEN))).toBe(`"${SEVEN}"`);
  });

  test("'error' refuses such text, except in a format that is a day", () => {
    expect(readFault(date({ assumeOffset: 'error' }), '2019-08-01T07:00')).toContain(
      'has no offset from UTC; set assumeOffset',
    );
    expect(roundTrip(date({ format: 'date', assumeOffset: 'error' }), at('2019-08-01'))).toBe('"2019-08-01"');
  });

  test.each([
    ['date', '-07:00', '2019-08-01'],
    ['yyyy-MM-dd HH:mm', '+05:30', '2019-08-01 12:30'],
    ['yyyy-MM-dd HH:mmX', '+05:30', '2019-08-01 12:30+0530'],
    ['yyyy-MM-dd HH:mmX', '-08', '2019-07-31 23:00-08'],
    ['yyyy-MM-dd HH:mmxxx', '-0030', '2019-08-01 06:30-00:30'],
  ])('%s is written at %s', (format, assumeOffset, text) => {
    expect(roundTrip(date({ format, assumeOffset }), at(SEVEN))).toBe(`"${text}"`);
  });

  test("only 'local' follows the machine's time zone", () => {
    const script = join(__dirname, 'time-zones.ts');
    const output = execFileSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' });
    const utc = ['2019-08-01T07:00:00.000Z', '2019-08-01T00:00:00.000Z', '01.08.2019 07:00'];
    expect(JSON.parse(output)).toEqual({
      'America/New_York': {
        utc,
        summer: '2019-08-01T11:00:00.000Z',
        withOffset: '2019-08-01 03:00 -04:00',
        beforeStandardTime: '1799-12-31 19:03:58',
        repeatedHour: expect.stringContaining('is in an hour that the local clock repeats'),
        skippedMidnight: '2018-11-04',
      },
      'America/Sao_Paulo': expect.objectContaining({
        utc,
        summer: '2019-08-01T10:00:00.000Z',
        skippedMidnight: '2018-11-04',
      }),
      'Asia/Kathmandu': expect.objectContaining({
        utc,
        withOffset: '2019-08-01 12:45 +05:45',
        repeatedHour: '2019-11-03 12:15:00',
      }),
    });
  }, 30_000);
});

describe('where options come from', () => {
  test("each of its own wins over the serializer's", () => {
    const options = { dates: { format: 'unix-seconds', assumeOffset: '-07:00' } };
    expect(roundTrip(Date, at(SEVEN), options)).toBe('1564642800');
    expect(roundTrip(date({ format: 'date' }), at(SEVEN), options)).toBe('"2019-08-01"');
  });

  test('it can be registered for every Date', () => {
    expect(roundTrip([Date], [new Date(5)], { converters: [date({ format: 'unix-millis' })] })).toBe('[5]');
  });

  test('another converter can delegate to it', () => {
    const wrapped = converter({
      wire: [Number],
      toJson: (value, context) => [date().toJson(value, context)],
      fromJson: ([wire], context) => date().fromJson(wire, context),
    });
    expect(roundTrip(wrapped, new Date(5), { dates: { format: 'unix-millis' } })).toBe('[5]');
  });

  test('a subclass of Date is not read as its parent', () => {
    class Deadline extends Date {}
    expect(modelFault(Deadline)).toContain('Deadline');
    expect(serialize(new Deadline(SEVEN), { type: Date })).toBe(`"${SEVEN}"`);
  });
});
