// Work is counted, not timed: by the bytes that are scanned for the ends of items.
import { unknown } from 'jsonloom';
import { deserializeStream } from 'jsonloom/stream';
import { ValueScanner } from '../../src/io/stream/framing/value-scanner.js';
import { collect, placeOf, split } from './support.js';

afterEach(() => jest.restoreAllMocks());

async function read(input: string, chunkLength = input.length) {
  const { scan } = ValueScanner.prototype;
  let scanned = 0;
  jest.spyOn(ValueScanner.prototype, 'scan').mockImplementation(function (this: ValueScanner) {
    const before = this.length;
    const outcome = scan.call(this);
    scanned += this.length - before;
    return outcome;
  });
  const skipped: string[] = [];
  const items = await collect(
    deserializeStream(unknown(), split(input, chunkLength), {
      framing: 'lines',
      maxDepth: Infinity,
      onError: (error) => skipped.push(placeOf(error)),
    }),
  );
  return { items, skipped, scanned };
}

test.each(['{"a":\n', '{"a":\r\n', '  {"a":\n', '[\n', '{"a":\n[1,\n'])(
  'many unclosed lines like %j are each reported, and scanned a bounded number of times',
  async (lines) => {
    const input = lines.repeat(300);
    const { items, skipped, scanned } = await read(input);
    expect(items).toEqual([]);
    expect(skipped).toHaveLength(input.split('\n').length - 1);
    expect(scanned).toBeLessThan(20 * input.length);
  },
);

test.each([7, 10_000])('good items among them are kept, in chunks of %d', async (chunkLength) => {
  const cut = '{"a":\n'.repeat(40);
  const input = `${cut}{\n  "b": [\n    {}\n  ]\n}\n${cut}1 2\n${cut}{"c":3}\n[\n[4]\n]`;
  const { items, skipped } = await read(input, chunkLength);
  expect(items).toEqual([{ b: [{}] }, 1, 2, { c: 3 }, [[4]]]);
  expect(skipped).toHaveLength(120);
  expect(skipped[30]).toBe('syntax $[30].a 31:6');
});
