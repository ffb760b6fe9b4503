import fc from 'fast-check';
import { query as referenceQuery, type JSONValue } from 'json-p3';
import { project, query, queryNodes } from 'jsonloom/path';
import { JsonLimitError } from '../../src/errors/errors.js';
import { cyclic, errorOf, issueOf, nested, SEEDED, treeOf } from './support.js';

// Large enough that what a query finds in it is remembered. It stands in several places of one document.
const bulky = { a: new Array(70).fill(0), b: { b: 1 } };

const anyDocument = treeOf(fc.constantFrom(0, 1, bulky), fc.constantFrom('a', 'b'));
const SEGMENTS = [
  '..a',
  '..b',
  '..*',
  '.*',
  '[*,*]',
  '..[0,-1]',
  '[::-1]',
  '..[?@..b]',
  '[?count(@..*..b) > 1]',
  '..[?value(@..b.b) == 1]',
];
const anyPath = fc
  .array(fc.constantFrom(...SEGMENTS), { minLength: 1, maxLength: 3 })
  .map((segments) => `$${segments.join('')}`);

test('a query that meets a place again finds what a plain evaluation does, in its order', () => {
  fc.assert(
    fc.property(anyDocument, anyPath, (document, path) => {
      const expected = referenceQuery(path, document as JSONValue);
      const pointers = expected.pointers().map(String);
      const nodes = queryNodes(document, path);
      expect(nodes.map(({ pointer }) => pointer)).toEqual(pointers);
      expect(new Set(nodes).size).toBe(nodes.length);
      expect(JSON.stringify(query(document, path))).toBe(JSON.stringify(expected.values()));
      expect(project(document, path)).toEqual(project(JSON.parse(JSON.stringify(document)), path));
    }),
    SEEDED,
  );
});

test('too many matches are refused with the limit', () => {
  const error = errorOf(() => query(nested(400), '$..a..a..a'));
  expect(error).toBeInstanceOf(JsonLimitError);
  expect(error.issues[0].message).toBe(
    'the path has more than 2000401 matches, the limit for a document of this size',
  );
});

test('a cycle is named even with no limit on depth, and does not lift the limit on matches', () => {
  expect(issueOf(() => query(cyclic(), '$..b', { maxDepth: Infinity }))).toMatchObject({
    code: 'cycle',
    path: '$.node.next',
  });
  expect(issueOf(() => query(cyclic(), `$${'.*'.repeat(40)}`)).code).toBe('max-matches');
});
