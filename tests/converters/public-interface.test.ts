// The built-in converters need nothing that a user's converter cannot have.
import { converter, int, JsonNode, JsonNumber, mapOf, namedTuple, recordOf, shape, unknown } from 'jsonloom';
import { modelFindings, read, readIssues, roundTrip, writeIssues } from '../support/routes.js';

test('their wire types are those that the public builders give', () => {
  expect(mapOf(Number, Date).wire).toBe(recordOf(Date, { key: Number }));
  expect(namedTuple(['firstName', String]).wire).toBe(
    shape({ firstName: { type: String, name: 'firstName' } }),
  );
});

describe('recordOf with a type for its keys', () => {
  const entries = recordOf(String, { key: int() });

  test('is the list of its entries', () => {
    expect(
      roundTrip(entries, [
        [1, 'a'],
        [20, 'b'],
      ]),
    ).toBe('{"1":"a","20":"b"}');
  });

  test('is the wire type for a map of your own', () => {
    const sparse = converter({
      wire: entries,
      toJson: (items: string[]) =>
        Object.entries(items).map(([index, item]): [number, string] => [+index, item]),
      fromJson: (pairs) => Object.assign([], Object.fromEntries(pairs)),
    });
    expect(read(sparse, '{"1":"b"}')[1]).toBe('b');
    expect(readIssues(sparse, '{"x":"b"}')).toEqual(['$.x: expected a number as the key, got "x"']);
  });

  test.each([[{ 1: 'a' }], [['ab']], [[[1]]], [[[1, 'a', 'b']]]])('does not write %j', (value) => {
    expect(writeIssues(value, { type: entries })).toEqual([
      expect.stringContaining('expected an array of [key, value] pairs'),
    ]);
  });

  test('refuses other options', () => {
    expect(modelFindings(recordOf(String, { keys: Number }))[0]).toContain(
      'recordOf(): unknown option "keys"',
    );
  });
});

test("unknown({ numbers: 'exact' }) keeps the digits that a JsonNode keeps", () => {
  const exact = unknown({ numbers: 'exact' });
  expect(roundTrip(exact, [1, new JsonNumber('1.50')])).toBe('[1,1.50]');
  expect(read(exact, '[1.50,1e400]')).toEqual(read(JsonNode, '[1.50,1e400]').value);
  expect(modelFindings(unknown({ numbers: 'double' }))[0]).toContain('unknown(): option numbers must be');
});
