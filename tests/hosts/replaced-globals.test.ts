// Test runners put classes of their own in the place of `Date` and `URL`.
import { runInNewContext } from 'node:vm';
import { Type } from 'class-transformer';
import {
  converter,
  fromPlain,
  JsonMember,
  JsonSerializer,
  mapOf,
  oneOf,
  setOf,
  toJsonSchema,
} from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import { modelFindings, read, write } from '../support/routes.js';

const RealDate = Date;
const RealURL = URL;
const TEXT = '"2024-02-29T12:00:00.000Z"';
const TIME = Date.UTC(2024, 1, 29, 12);

function fakeDate() {
  jest.useFakeTimers();
  return Date;
}

function earlierFakeDate() {
  const earlier = fakeDate();
  jest.useRealTimers();
  return earlier;
}

afterEach(() => {
  jest.useRealTimers();
  Object.assign(globalThis, { Date: RealDate, URL: RealURL });
});

describe.each([
  ['the fake Date', fakeDate],
  ['the real Date under fake timers', () => (fakeDate(), RealDate)],
  ['a fake Date that is no longer installed', earlierFakeDate],
  ['any class that is installed as Date', () => (globalThis.Date = class Frozen extends RealDate {})],
  ["another realm's Date", () => runInNewContext('Date')],
])('%s', (_, getType) => {
  test('is read, written and described as a Date', () => {
    const type = getType();
    expect(read(type, TEXT).getTime()).toBe(TIME);
    expect(fromPlain(type, new type(TIME)).getTime()).toBe(TIME);
    expect(write([new type(TIME)])).toBe(`[${TEXT}]`);
    expect(write(new RealDate(TIME), { type: oneOf(Number, type) })).toBe(TEXT);
    expect(toJsonSchema(type, { io: 'output' })).toMatchObject({ format: 'date-time' });
  });

  test('gives its type to a member that it is the initial value of', () => {
    const type = getType();
    class Meeting {
      @JsonMember() start = new type(0);
    }
    expect(read(Meeting, `{"start":${TEXT}}`).start.getTime()).toBe(TIME);
  });

  test("is left out under omit: 'default' if it holds the default's time", () => {
    const type = getType();
    class Meeting {
      @JsonMember(Date, { default: new RealDate(0), omit: 'default' }) start = new type(0);
    }
    expect(write(new Meeting())).toBe('{}');
  });

  test('shares a converter with the real Date', () => {
    const type = getType();
    for (const [registered, used] of [
      [type, RealDate],
      [RealDate, type],
    ]) {
      const fromJson = (time) => new RealDate(time);
      const converters = [converter({ for: registered, wire: Number, toJson: Number, fromJson })];
      expect(write(new used(5), { converters })).toBe('5');
      expect(read(used, '5', { converters }).getTime()).toBe(5);
      expect(fromPlain(used, new used(5), { converters }).getTime()).toBe(5);
    }
  });

  test("is a Date to class-transformer's @Type", () => {
    const type = getType();
    class Meeting {}
    Type(() => type)(Meeting.prototype, 'start');
    const serializer = new JsonSerializer({ annotations: [classTransformer()] });
    expect(serializer.fromPlain(Meeting, { start: TIME }).start.getTime()).toBe(TIME);
  });
});

test("a user's subclass is still not Date, since it would be read as its parent", () => {
  for (const Parent of [RealDate, fakeDate()]) {
    class Birthday extends Parent {}
    expect(modelFindings(Birthday)).toEqual([expect.stringContaining('neither a model nor a converter')]);
  }
});

test('the real and the installed URL are both URL', () => {
  globalThis.URL = class extends RealURL {};
  const converters = [
    converter({ for: URL, wire: String, toJson: ({ host }) => host, fromJson: () => null }),
  ];
  for (const type of [URL, RealURL]) {
    expect(write(read(type, '"https://example.com/a"'))).toBe('"https://example.com/a"');
    expect(write(new type('https://example.com/a'), { converters })).toBe('"example.com"');
  }
});

// Under Jest, `structuredClone` and Node's own modules give values of another realm.
test("a default that is another realm's Map or Set is copied for each instance", () => {
  class Tally {
    @JsonMember(mapOf(String, Number), { default: runInNewContext('new Map([["a", 1]])') }) counts;
    @JsonMember(setOf(Number), { default: runInNewContext('new Set([1])') }) seen;
  }
  const first = fromPlain(Tally, {});
  first.counts.clear();
  first.seen.clear();
  const { counts, seen } = fromPlain(Tally, {});
  expect([...counts, ...seen]).toEqual([['a', 1], 1]);
});
