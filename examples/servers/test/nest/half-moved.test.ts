import assert from 'node:assert/strict';
import { test } from 'node:test';
import { After } from '../../src/half-moved/after.js';
import { Before } from '../../src/half-moved/before.js';
import { onEachPlatform, serve, type Server } from './support.js';

type Request = Parameters<Server['call']>;

const ARTICLE = { title: 'Weaving', price: 2, links: [{ url: 'https://example.com' }] };
const USER = { email: ' Ada@Example.com ', password: 'twelve chars', age: 36, tags: ['a'] };

const VALUES = [
  undefined,
  null,
  true,
  0,
  -1,
  1.5,
  13,
  1e21,
  '',
  'x',
  '13',
  'x'.repeat(41),
  'a@b',
  [],
  [1],
  ['a', 'b', 'c'],
  [{}],
  [{ url: 1 }],
  {},
];
const TEXTS = ['', '{', 'null', '"text"', '7', '[]', '{}', '[{}]', '{"__proto__":{"title":"Weaving"}}'];

/** A good body, and that body with one thing changed: a value, a key, the syntax or the headers. */
function variationsOf(route: string, good: Record<string, unknown>): Request[] {
  const text = JSON.stringify(good);
  const changed = Object.keys(good).flatMap((key) => [
    ...VALUES.map((value) => JSON.stringify({ ...good, [key]: value })),
    text.replace(`"${key}"`, `"${key.toUpperCase()}"`),
    JSON.stringify({ ...good, [key]: 0 }).replace(':0', ':9007199254740993'),
  ]);
  const bodies = [
    undefined,
    text,
    `[${text}]`,
    JSON.stringify({ ...good, admin: true }),
    ...TEXTS,
    ...changed,
  ];
  const types = ['text/plain', 'application/json; charset=utf-8'];
  return [
    ...bodies.map((body): Request => [route, body]),
    ...types.map((type): Request => [route, text, { 'content-type': type }]),
  ];
}

const OLD_ROUTES: Request[] = [
  ...variationsOf('POST /articles', ARTICLE),
  ...variationsOf('PATCH /articles/3', { title: 'Weaving', price: 2 }),
  ...variationsOf('POST /articles/drafts', { title: 'Weaving' }),
  ['POST /articles/drafts', new URLSearchParams({ title: 'Weaving' })],
  ...['', '?limit=5', '?limit=0', '?limit=many', '?other=1', '/1', '/2'].map((end): Request => [
    `GET /articles${end}`,
  ]),
];
const MOVED_ROUTES = [
  ...variationsOf('POST /users', USER),
  ...variationsOf('PATCH /users/me', { email: 'b@example.com', age: 40 }),
];

/** The refusal of a body that is no JSON, or no object, is worded by the parser, and the parser is now ours. */
const isRefusedByParser = ([, body]: Request) =>
  ['', '{', 'null', '"text"', '7', TEXTS.at(-1)].includes(body as string);

onEachPlatform('A half-moved application, beside itself before the move', (platform) => {
  const [before, after] = [Before, After].map((module) => serve(platform, { imports: [module] }));
  const both = (...request: Request) => Promise.all([before.call(...request), after.call(...request)]);

  test('it starts without a warning', () => assert.deepEqual(after.warnings, []));

  test('the routes that have not moved answer as before', async () => {
    const statuses = new Set<number>();
    for (const request of OLD_ROUTES) {
      const [was, is] = await both(...request);
      statuses.add(was.status);
      assert.equal(is.status, was.status, request.join(' '));
      if (was.status < 400 || !isRefusedByParser(request)) assert.equal(is.text, was.text, request.join(' '));
      assert.equal(is.headers.get('content-type'), was.headers.get('content-type'));
    }
    assert.deepEqual([...statuses].sort(), [200, 201, 400, 404]);
  });

  test('they still refuse the media types and charsets that only the moved routes take', async () => {
    for (const type of ['application/merge-patch+json', 'application/json; charset=latin1']) {
      const [was, is] = await both('POST /articles', ARTICLE, { 'content-type': type });
      assert.equal(is.status >= 400, was.status >= 400, type);
    }
  });

  test('every body that the moved routes refused is still refused, and a good one gets the same answer', async () => {
    const counts = { refused: 0, accepted: 0 };
    for (const request of MOVED_ROUTES) {
      const [was, is] = await both(...request);
      if (was.status >= 400) {
        counts.refused++;
        assert.equal(is.status, 400, request.join(' '));
      } else if (is.status < 400) {
        counts.accepted++;
        // `@IsOptional()` let a null through, where `optional` reads it as absent.
        const expected = JSON.parse(was.text.replace('"age":null,', ''));
        assert.deepEqual(is.json, expected, request.join(' '));
      }
    }
    assert.ok(counts.refused > 100 && counts.accepted > 10, JSON.stringify(counts));
  });

  test('each @Transform runs once', async () => {
    for (const route of ['POST /articles', 'PATCH /articles/3']) {
      const { title, price } = (await after.call(route, { title: 'Weaving', price: 2 })).json;
      assert.deepEqual([title, price], ['“Weaving”', 200]);
    }
  });
});
