import { mapOf, recordOf } from 'jsonloom';
import { write } from '../support/routes.js';

const NO_NAMES = [
  '-5',
  '5',
  '2024-01-02',
  '1 2',
  'v1-2',
  '',
  '-',
  '_',
  'A-',
  ' Padded',
  'Ann@Example.com',
  '/Api/V1',
];
const GUID = 'ABCDEFAB-CDEF-ABCD-EFAB-CDEFABCDEFAB';

describe('dictionaryKeyNaming', () => {
  test.each(['camelCase', 'PascalCase', 'snake_case', 'SCREAMING_SNAKE_CASE', 'kebab-case'])(
    '%s leaves a key that is no name',
    (dictionaryKeyNaming) => {
      const map = new Map([...NO_NAMES, GUID].map((key) => [key, 1]));
      const record = Object.fromEntries(map);
      const expected = JSON.stringify(record);
      expect(write(record, { type: recordOf(Number), dictionaryKeyNaming })).toBe(expected);
      expect(write(map, { type: mapOf(String, Number), dictionaryKeyNaming })).toBe(expected);
      expect(write(map, { dictionaryKeyNaming })).toBe(expected);
    },
  );

  test('changes the case and the separators of a name', () => {
    const record = { FirstName: 1, address_line_2: 2, _Id: 3, 'Größe-Max': 4 };
    expect(write(record, { type: recordOf(Number), dictionaryKeyNaming: 'camelCase' })).toBe(
      '{"firstName":1,"addressLine2":2,"_id":3,"größeMax":4}',
    );
  });

  test('gives a function every key', () => {
    const options = { type: recordOf(Number), dictionaryKeyNaming: (key) => `k${key}` };
    expect(write({ '-5': 1 }, options)).toBe('{"k-5":1}');
  });
});
