// Small inputs that could take all memory or time. `main.ts` runs them in a process with a capped heap.
import { createPatch } from '../../../src/tools/patch/index.js';
import { project, query, queryNodes } from '../../../src/tools/path/index.js';
import { compileSchema, type SchemaOptions } from '../../../src/schema/validation/index.js';

type Case = readonly [run: () => unknown, expected: unknown];

const listOf = <T>(length: number, item: (index: number) => T) =>
  Array.from({ length }, (_, index) => item(index));

function wrapped(depth: number, innermost: unknown, wrap: (inner: unknown) => unknown): unknown {
  return listOf(depth, () => 0).reduce(wrap, innermost);
}

const SELF = { $ref: '#' };
const OPERATORS = ['not', 'neg', 'abs', 'sqrt'];
const LONG_KEY = 'k'.repeat(3_000_000);
const chain = (depth: number, innermost: unknown = 1) => wrapped(depth, innermost, (a) => ({ a }));
const arrays = (depth: number, innermost: unknown) => wrapped(depth, innermost, (inner) => [inner]);
const expression = (depth: number, leaf: unknown) => wrapped(depth, leaf, (arg) => ({ op: 'sqrt', arg }));
const emptyObjects = () => JSON.parse(`[${'{},'.repeat(999_999)}{}]`);
const wideObject = () => Object.fromEntries(listOf(100_000, (index) => [`k${index}`, 0]));

const issues = (schema: unknown, data: unknown, options?: SchemaOptions) =>
  compileSchema(schema, options)(data).length;

/** The operand comes first, so that no branch fails before it has gone down. */
function operations(keyword: string, rest = {}) {
  const branches = OPERATORS.map((op) => ({ type: 'object', properties: { arg: SELF, op: { const: op } } }));
  return { [keyword]: branches, ...rest };
}

/** Sixty schemas, each of which applies the next one twice. */
function diamonds(keyword: string, last: unknown, rest = {}) {
  const levels = listOf(60, (level) => ({ [keyword]: listOf(2, () => ({ $ref: `#/$defs/${level + 1}` })) }));
  return { $ref: '#/$defs/0', $defs: { ...[...levels, last] }, ...rest };
}

const below = { properties: { a: SELF } };
const dynamicBelow = { properties: { a: { $dynamicRef: '#node' } } };
const CLOSED = { unevaluatedProperties: false };

/** Schemas that apply themselves to the member `a` more than once, and accept only objects. */
const BRANCHING = {
  allOf: { allOf: [below, below] },
  anyOf: { anyOf: [{ allOf: [below, false] }, below] },
  'if, then and else': { if: below, then: below, else: below },
  not: { not: { not: below }, ...below },
  patternProperties: { patternProperties: { a: SELF, '^a': SELF } },
  dependentSchemas: { dependentSchemas: { a: below }, ...below },
  unevaluatedProperties: { anyOf: [below, below], ...CLOSED },
  $dynamicRef: { $dynamicAnchor: 'node', anyOf: [{ allOf: [dynamicBelow, false] }, dynamicBelow] },
};

const SCHEMA_CASES: Record<string, Case> = {
  'oneOf, ten levels, valid': [() => issues(operations('oneOf'), expression(10, { op: 'neg' })), 0],
  'oneOf, ten levels, invalid': [() => issues(operations('oneOf'), expression(10, { op: 'x' })), 100],
  'oneOf, as deep as allowed, valid': [
    () => issues(operations('oneOf', CLOSED), expression(511, { op: 'neg' })),
    0,
  ],
  'oneOf, as deep as allowed, invalid': [() => issues(operations('oneOf', CLOSED), expression(511, 1)), 100],
  'oneOf, with no limit on issues': [
    () => issues(operations('oneOf'), expression(100, 1), { maxIssues: Infinity }) < 100_000,
    true,
  ],
  'oneOf, many expressions': [
    () => {
      const data = listOf(10_000, () => expression(10, { op: 'neg' }));
      return issues({ items: { $id: 'urn:example:a', ...operations('oneOf') } }, data);
    },
    0,
  ],
  ...Object.fromEntries(
    Object.entries(BRANCHING).map(([name, schema]): [string, Case] => [
      `${name} at every level`,
      [
        () => [{}, 1].map((leaf) => issues({ type: 'object', ...schema }, chain(511, leaf)) > 0),
        [false, true],
      ],
    ]),
  ),
  'contains at every level': [
    () =>
      [[], [1]].map((leaf) =>
        issues(
          {
            type: 'array',
            items: SELF,
            contains: SELF,
            minContains: 0,
            maxContains: 1,
            unevaluatedItems: false,
          },
          arrays(511, leaf),
        ),
      ),
    [0, 1],
  ],
  'uniqueItems at every level': [
    () =>
      issues(
        { uniqueItems: true, items: SELF },
        wrapped(
          500,
          listOf(300_000, (index) => [index]),
          (inner) => [inner, 0],
        ),
      ),
    0,
  ],
  'diamonds on a scalar': [
    () => ['a', 1].map((data) => issues(diamonds('allOf', { type: 'string' }), data)),
    [0, 100],
  ],
  'diamonds on names': [
    () =>
      issues(diamonds('anyOf', { maxLength: 1 }, { $ref: undefined, propertyNames: { $ref: '#/$defs/0' } }), {
        a: 1,
        bb: 1,
      }),
    1,
  ],
  'diamonds that evaluate members': [
    () =>
      [{ a: 1 }, { b: 1 }].map((data) =>
        issues(diamonds('anyOf', { properties: { a: true } }, CLOSED), data),
      ),
    [0, 1],
  ],
  'a million items with issues': [
    () => issues({ items: { required: ['a', 'b', 'c'] } }, emptyObjects()),
    100,
  ],
  'a million items with issues in a branch': [
    () => {
      const demand = { required: ['a', 'b', 'c'] };
      const schemas = [
        { anyOf: [{ items: demand }, true] },
        { oneOf: [{ items: demand }] },
        { contains: demand },
        { unevaluatedItems: demand },
      ];
      const data = emptyObjects();
      return schemas.map((schema) => issues(schema, data));
    },
    [0, 100, 100, 100],
  ],
  'issues below a long key': [
    () => issues({ additionalProperties: { items: false } }, { [LONG_KEY]: listOf(200, () => 0) }),
    1,
  ],
  'a schema with a million issues': [
    () => compileSchema({ allOf: listOf(1_000_000, () => 1) }),
    'JsonModelError: type',
  ],
  'a schema as deep as allowed': [
    () =>
      issues(
        wrapped(511, {}, (items) => ({ items })),
        [],
      ),
    0,
  ],
  'a long chain of references': [
    () =>
      typeof compileSchema({
        $ref: '#/$defs/0',
        $defs: {
          ...listOf(20_001, (index) => (index < 20_000 ? { items: { $ref: `#/$defs/${index + 1}` } } : {})),
        },
      }),
    'function',
  ],
};

const TOO_MANY = 'JsonLimitError: max-matches';
const count = (document: unknown, path: string) => query(document, path).length;

const PATH_CASES: Record<string, Case> = {
  'two descendant segments': [() => queryNodes(chain(400), '$..a..a').length, (400 * 399) / 2],
  'three descendant segments': [() => query(chain(400), '$..a..a..a'), TOO_MANY],
  'three descendant segments, with places': [() => queryNodes(chain(400), '$..a..a..a'), TOO_MANY],
  'three descendant segments, projected': [() => count(project(chain(400), '$..a..a..a'), '$..a'), 400],
  'descendant segments that find nothing': [() => count(chain(511), `$${'..*'.repeat(20)}..b`), 0],
  'descendants of a wide array, again and again': [
    () => count(chain(400, [{ b: 1 }, ...emptyObjects()]), '$..a..a..b'),
    (400 * 399) / 2,
  ],
  'repeated selectors': [() => query(arrays(60, 1), `$${'[0,0]'.repeat(60)}`), TOO_MANY],
  'repeated wildcards': [
    () =>
      query(
        listOf(100_000, () => 0),
        `$[${'*,'.repeat(5000)}*]`,
      ),
    TOO_MANY,
  ],
  'repeated selectors that find nothing': [() => count(arrays(60, 1), `$${'[0,*]'.repeat(60)}.b`), 0],
  'more matches than the fixed part of the limit': [
    () =>
      count(
        listOf(3_000_000, () => 0),
        '$[*]',
      ),
    3_000_000,
  ],
  'nested filters': [() => count(chain(511), '$..[?@..[?@..[?@..[?@..[?@..b]]]]]'), 0],
  'a count of many matches': [
    () => count([chain(400)], `$[?count(@..a..a..a) == ${(400 * 399 * 398) / 6}]`),
    1,
  ],
  'a large operand for each item': [
    () => {
      const document = {
        rows: listOf(100_000, () => ({})),
        wide: wideObject(),
        twin: wideObject(),
        text: LONG_KEY,
      };
      const tests = [
        '@ == $.wide',
        '$.wide <= @',
        'length($.wide) == length(@)',
        '$.wide != $.twin',
        'search($.text, "x")',
      ];
      return count(document, `$.rows[?${tests.join(' || ')}]`);
    },
    0,
  ],
  'places below a long key': [
    () => queryNodes({ [LONG_KEY]: listOf(100_000, () => 0) }, '$.*.*').length,
    100_000,
  ],
  'places deep down': [
    () =>
      queryNodes(
        chain(
          500,
          listOf(500_000, () => 0),
        ),
        '$..*',
      ).length,
    500_500,
  ],
  'patterns that would backtrack': [
    () =>
      ['(a+)+b', '(a|a)*b', '(.*a){20}b', 'a*a*a*a*a*b'].map((pattern) =>
        count(['a'.repeat(50_000)], `$[?search(@, "${pattern}")]`),
      ),
    [0, 0, 0, 0],
  ],
  'a pattern of nested counts': [
    () => query(['a'], '$[?match(@, "(((a?){999}){999}){999}")]'),
    'JsonLimitError: max-pattern',
  ],
  'a pattern with many ways at once': [
    () =>
      query(
        listOf(500, () => 'a'.repeat(4000)),
        '$[?search(@, "a{1,100000}b")]',
      ),
    'JsonLimitError: max-pattern',
  ],
  'large patterns from the document': [
    () =>
      query(
        listOf(10_000, (index) => `(a?){${90_000 + index}}`),
        '$[?match("a", @)]',
      ),
    'JsonLimitError: max-pattern',
  ],
  'a search for one of many words': [
    () =>
      count(
        [`${'w1 w22 '.repeat(500_000)}w999!`],
        `$[?search(@, "${listOf(1000, (index) => `w${index}!`).join('|')}")]`,
      ),
    1,
  ],
  'many descendant segments on many chains': [
    () =>
      count(
        listOf(50, () => chain(500)),
        `$${'..*'.repeat(20)}..b`,
      ),
    0,
  ],
  'a patch below a long key': [
    () =>
      createPatch(
        ...([0, 1].map((item) => ({ [LONG_KEY]: listOf(100_000, () => item) })) as [unknown, unknown]),
      ).length,
    100_000,
  ],
};

export const HOSTILE_INPUTS = { ...SCHEMA_CASES, ...PATH_CASES };
