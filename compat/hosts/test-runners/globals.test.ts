// Jest and Vitest both run this file, in Node and in jsdom.
import { converter, deserialize, fromPlain, JsonMember, JsonObject, oneOf, serialize } from 'jsonloom';
import * as mini from 'jsonloom/mini';
import { report } from './support.js';
import { textChecks } from './text-calls.js';

const runner = typeof jest === 'undefined' ? vi : jest;
const TEXT = '"2024-02-29T12:00:00.000Z"';
const TIME = Date.UTC(2024, 1, 29, 12);

function declareMeeting() {
  @JsonObject()
  class Meeting {
    @JsonMember(Date) start: Date = new Date(0);
    @JsonMember() end = new Date(0);
  }
  return Meeting;
}

afterEach(() => runner.useRealTimers());

test('the text calls', async () => {
  expect(await report(textChecks)).toBe('passed');
});

test("the environment's URL", () => {
  expect(serialize(deserialize(URL, '"https://example.com/a"'))).toBe('"https://example.com/a"');
});

const fakes = { useFakeTimers: () => runner.useFakeTimers() };
// Without fake timers, Vitest's `setSystemTime` puts another class in the place of `Date`.
if (typeof jest === 'undefined') Object.assign(fakes, { setSystemTime: () => vi.setSystemTime(0) });

describe.each(Object.entries(fakes))('after %s', (_, fake) => {
  test('the real and the fake Date are both Date', () => {
    const RealDate = Date;
    fake();
    expect(Date).not.toBe(RealDate);
    for (const type of [Date, RealDate]) {
      expect(deserialize(type, TEXT)).toEqual(new Date(TIME));
      expect(deserialize(type, TEXT)).toBeInstanceOf(Date);
      expect(fromPlain(type, new type(TIME))).toEqual(new Date(TIME));
      expect(serialize(new type(TIME))).toBe(TEXT);
      expect(mini.serialize(mini.deserialize(type, TEXT))).toBe(TEXT);
      expect(serialize(new RealDate(TIME), { type: oneOf(Number, type) })).toBe(TEXT);
    }
  });

  test('a converter for one of them serves the other', () => {
    const RealDate = Date;
    fake();
    for (const [registered, used] of [
      [Date, RealDate],
      [RealDate, Date],
    ]) {
      const millis = converter({
        for: registered,
        wire: Number,
        toJson: Number,
        fromJson: (time) => new Date(time),
      });
      expect(serialize(new used(5), { converters: [millis] })).toBe('5');
      expect(deserialize(used, '5', { converters: [millis] })).toEqual(new Date(5));
    }
  });

  test('a class and a date outlive the fake that they were made under', () => {
    fake();
    const [Meeting, made] = [declareMeeting(), new Date(TIME)];
    runner.useRealTimers();
    const text = `{"start":${TEXT},"end":${TEXT}}`;
    expect(serialize(deserialize(Meeting, text))).toBe(text);
    expect(serialize([made])).toBe(`[${TEXT}]`);
  });
});
