import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';

const GOOD = {
  login: 'ops',
  password: 'secret',
  expires_at: '2030-01-01',
  devices: [{ label: 'printer', port: 631 }],
};
const SAVED =
  '{"id":9007199254740993,"login":"ops","expires_at":"2030-01-01T00:00:00.000Z","devices":[{"label":"printer","port":631}]}';
const BAD = { login: 7, expires_at: '2030-02-30', devices: [{ label: 'printer', port: 0 }] };

/** Starts an application for the tests around it, and gives a way to call it. */
function serve(file, platform) {
  let server;
  before(async () => (server = await (await import(`../${file}.js`)).start(0, platform)));
  after(() => server.close());
  return (method, path, body) =>
    fetch(server.url + path, {
      method,
      headers: { connection: 'close', ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
}

async function refusedPaths(response) {
  assert.equal(response.status, 400);
  return (await response.json()).issues.map(({ path }) => path).sort();
}

function takesAccounts(call, path, faults = ['$.devices[0].port', '$.expires_at', '$.login', '$.password']) {
  test(`${path} takes a typed body and keeps the password back`, async () => {
    const response = await call('POST', path, GOOD);
    assert.equal(await response.text(), SAVED);
    assert.equal(response.status, 201);
    assert.match(response.headers.get('content-type'), /^application\/json/);
  });
  test(`${path} answers a bad body with every path`, async () => {
    assert.deepEqual(await refusedPaths(await call('POST', path, BAD)), faults);
  });
  test(`${path} refuses a request without a body`, async () => {
    assert.equal((await call('POST', path)).status, 400);
  });
}

describe('Express', () => takesAccounts(serve('dist/esm/src/express'), '/accounts'));
describe('Fastify', () => takesAccounts(serve('dist/esm/src/fastify'), '/accounts'));
describe('Hono', () => {
  const call = serve('dist/esm/src/hono');
  takesAccounts(call, '/accounts');
  takesAccounts(call, '/standard/accounts', [
    ['devices', 0, 'port'],
    ['expires_at'],
    ['login'],
    ['password'],
  ]);
});

for (const [server, path] of [
  ['express', '/accounts'],
  ['fastify', '/accounts'],
  ['hono', '/accounts'],
  ['hono', '/standard/accounts'],
]) {
  describe(`a refusal by ${server} at ${path}`, () => {
    const call = serve(`dist/esm/src/${server}`);
    test('tells the client nothing of classes or options', async () => {
      const text = await (await call('POST', path, BAD)).text();
      assert.match(text, /"expected a string, got a number"/);
      assert.doesNotMatch(text, /Account|coerce|optional/);
    });
  });
}

function behavesAsNest(call) {
  takesAccounts(call, '/accounts');
  test("the application's filter catches the refusal", async () => {
    assert.equal((await call('POST', '/accounts', BAD)).headers.get('x-refused'), 'yes');
  });
  test('query values are coerced', async () => {
    const response = await call('GET', '/accounts?page=2&active=false&tags=a');
    assert.deepEqual(await response.json(), { page: 2, active: false, tags: ['a'] });
    assert.deepEqual(await refusedPaths(await call('GET', '/accounts?page=0&active=maybe')), [
      '$.active',
      '$.page',
    ]);
  });
  test('a path value and one property of a body', async () => {
    const response = await call('PUT', '/accounts/9007199254740993/devices', GOOD);
    assert.equal(await response.text(), '{"id":9007199254740993,"devices":[{"label":"printer","port":631}]}');
    assert.deepEqual(await refusedPaths(await call('PUT', '/accounts/1/devices', BAD)), [
      '$.devices[0].port',
    ]);
    assert.deepEqual(await refusedPaths(await call('PUT', '/accounts/one/devices', GOOD)), ['$.id']);
  });
  test('a row loses its other columns, and a file passes', async () => {
    assert.equal(await (await call('GET', '/accounts/row')).text(), '{"label":"printer","port":631}');
    assert.equal(await (await call('GET', '/accounts/export')).text(), 'login\nops\n');
  });
}

for (const [version, home] of [
  [12, 'dist'],
  [11, 'nest-11/dist'],
])
  for (const format of ['esm', 'cjs'])
    for (const platform of ['express', 'fastify'])
      describe(`NestJS ${version}, ${format}, on ${platform}`, () =>
        behavesAsNest(serve(`${home}/${format}/src/nest`, platform)));
