import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { JsonError, JsonModelError, nullable } from 'jsonloom';
import { fetchJson, JsonHttpError, jsonResponse, problemResponse, readJson } from 'jsonloom/http';
import { deserializeAsync, deserializeStream, serializeAsync } from 'jsonloom/stream';
import { drain, failureOf, feed, never, Part, part } from './support.js';

let server: Server | undefined;
let closed: Promise<unknown>;

async function serve(handle: (response: ServerResponse, request: IncomingMessage) => unknown) {
  server = createServer((request, response) => {
    closed = once(response, 'close');
    handle(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/parts`;
}

const reply = (status: number, body?: string | Uint8Array, headers = {}) =>
  serve((response) => response.writeHead(status, headers).end(body));

/** Writes for as long as the client reads. */
function pour(response: ServerResponse, status: number, start: string) {
  response.writeHead(status).write(start);
  const more = () => response.write('1,'.repeat(20_000));
  response.on('drain', more);
  more();
}

afterEach(() => {
  server?.close().closeAllConnections();
  server = undefined;
});

describe('fetchJson', () => {
  test('sends a value and reads a typed reply', async () => {
    const url = await serve(async (response, request) => {
      const { accept, 'content-type': type, 'x-key': key } = request.headers;
      await serializeAsync(part([request.method, accept, type, key, await text(request)].join()), response);
      response.end();
    });
    expect(await fetchJson(Part, url)).toStrictEqual(part('GET,application/json,,,'));
    const body = { sku: 'é', count: 2, cost: 9 };
    expect((await fetchJson(Part, new URL(url), { body, type: Part, headers: { 'x-key': 'k' } })).sku).toBe(
      'POST,application/json,application/json,k,{"sku":"é","count":2}',
    );
    const headers = [['Content-Type', 'application/merge-patch+json']];
    expect((await fetchJson(Part, url, { method: 'PATCH', body: null, headers })).sku).toBe(
      'PATCH,application/json,application/merge-patch+json,,null',
    );
  });

  test('a body survives a redirect', async () => {
    const url = await serve((response, request) =>
      request.url === '/moved'
        ? request.pipe(response)
        : response.writeHead(307, { location: '/moved' }).end(),
    );
    expect(await fetchJson(Part, url, { body: part('a') })).toEqual(part('a'));
  });

  test('waits for a slow reply within the timeout', async () => {
    const url = await serve((response) => {
      response.write('{"sku":');
      setTimeout(() => response.end('"a"}'), 30);
    });
    expect(await fetchJson(Part, url, { timeout: 2 ** 40 })).toEqual(part('a'));
  });

  test.each([
    ['headers', () => {}],
    ['a body', (response: ServerResponse) => response.write('{"sku":')],
  ])('the timeout ends the wait for %s', async (_, handle) => {
    const url = await serve(handle);
    const error = await failureOf(fetchJson(Part, url, { timeout: 100 }));
    expect([error.name, error.message]).toEqual([
      'TimeoutError',
      `GET ${url}: no complete reply within 100 ms`,
    ]);
  });

  test.each([200, 500])(
    'an abort during a %d rejects with its reason, and closes the connection',
    async (status) => {
      const controller = new AbortController();
      const url = await serve((response) =>
        response.writeHead(status).write('{', () => setTimeout(() => controller.abort('stop'), 20)),
      );
      expect(await failureOf(fetchJson(Part, url, { signal: controller.signal }))).toBe('stop');
      await closed;
    },
  );

  test('204 reads as null, if the type allows that', async () => {
    const url = await reply(204);
    expect(await fetchJson(nullable(Part), url)).toBeNull();
    expect(await readJson(nullable(Part), await fetch(url))).toBeNull();
    await expect(fetchJson(Part, url)).rejects.toThrow('got status 204; wrap the type in nullable()');
  });

  test('a failed status has the start of the body, and no secret from the address', async () => {
    const page = `<html>\n  <h1>Bad Gateway</h1>${'x'.repeat(9000)}`;
    const url = await reply(502, page, { 'retry-after': '7' });
    const error = await failureOf<JsonHttpError>(fetchJson(Part, `${url}?token=secret`));
    expect([error instanceof JsonHttpError, error instanceof JsonError]).toEqual([true, true]);
    expect([error.status, error.body, error.headers.get('retry-after')]).toEqual([
      502,
      page.slice(0, 4096),
      '7',
    ]);
    expect(error.message).toBe(
      `GET ${url}: failed with 502 Bad Gateway\n  <html> <h1>Bad Gateway</h1>${'x'.repeat(173)}…`,
    );
  });

  test.each([
    ['<!DOCTYPE html><title>Sign in</title>', 'text/html', 'at 1:1: expected a value, got HTML'],
    ['', 'application/json', 'the input is empty'],
  ])('status 200 with %j is not JSON', async (body, type, fault) => {
    const error = await failureOf<JsonHttpError>(
      fetchJson(Part, await reply(200, body, { 'content-type': type })),
    );
    expect(error).toMatchObject({
      name: 'JsonHttpError',
      status: 200,
      body,
      cause: { name: 'JsonSyntaxError' },
    });
    expect(error.message).toContain(`the reply (200 OK, ${type}) is not JSON`);
    expect(error.message).toContain(fault);
  });

  test('JSON that does not fit is a mapping error, and options apply to the reply', async () => {
    const url = await reply(200, '{"sku":"a","count":"2"}');
    await expect(fetchJson(Part, url)).rejects.toThrow(`GET ${url}: 1 problem reading Part`);
    expect(await fetchJson(Part, url, { coerce: true })).toEqual(part('a', 2));
  });

  test.each([
    ['charset=windows-1252', Uint8Array.of(0x22, 0x80, 0x22)],
    ['note="; charset=x"; Charset="ISO-8859-15"', Uint8Array.of(0x22, 0xa4, 0x22)],
    ['charset=utf-16', Buffer.from('"€"', 'utf16le').swap16()],
    ['charset=latin1', Buffer.from('\ufeff"€"')],
  ])('honours %s', async (parameters, body) => {
    expect(
      await fetchJson(String, await reply(200, body, { 'content-type': `application/json; ${parameters}` })),
    ).toBe('€');
  });

  test('an unknown charset is an error that encoding overrules', async () => {
    const url = await reply(200, '1', { 'content-type': 'application/json; charset=klingon' });
    await expect(fetchJson(Number, url)).rejects.toThrow('unknown charset "klingon"');
    expect(await fetchJson(Number, url, { encoding: 'utf-8' })).toBe(1);
  });

  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('reads %s, and holds what it expands to against maxLength', async (name, compress) => {
    const value = 'x'.repeat(100_000);
    const url = await reply(200, compress(`"${value}"`), { 'content-encoding': name });
    expect(await fetchJson(String, url)).toBe(value);
    await expect(fetchJson(String, url, { maxLength: 5000 })).rejects.toMatchObject({
      name: 'JsonLimitError',
    });
  });

  test.each([
    [200, 'JsonLimitError'],
    [500, 'JsonHttpError'],
  ])('an endless body with status %d ends in a %s and a closed connection', async (status, name) => {
    const url = await serve((response) => pour(response, status, '['));
    await expect(fetchJson([Number], url, { maxLength: 200_000 })).rejects.toMatchObject({ name });
    await closed;
  });

  test('a Content-Length past maxLength is refused without waiting for the body', async () => {
    const url = await serve((response) => response.writeHead(200, { 'content-length': 1e9 }).write('['));
    await expect(fetchJson([Number], url)).rejects.toMatchObject({ name: 'JsonLimitError' });
    await closed;
  });

  test('another fetch gets the options that are not ours, and need not heed the timeout', async () => {
    const fetch = jest.fn(never);
    const options = { fetch, timeout: 5, redirect: 'manual', coerce: true } as const;
    expect((await failureOf(fetchJson(Part, '/parts', options))).name).toBe('TimeoutError');
    expect(Object.keys((fetch.mock.calls[0] as object[])[1]).sort()).toEqual([
      'body',
      'headers',
      'method',
      'redirect',
      'signal',
    ]);
  });

  test('a wrong call sends nothing', async () => {
    const fetch = jest.fn(never);
    await expect(fetchJson(class Unknown {}, '/parts', { fetch })).rejects.toThrow(JsonModelError);
    await expect(fetchJson(Part, '/parts', { fetch, timeout: -1 })).rejects.toThrow('a positive number');
    await expect(fetchJson(Part, {} as never, { fetch })).rejects.toThrow('the url must be');
    await expect(fetchJson('/parts' as never, Part as never)).rejects.toThrow('call fetchJson(type, url)');
    await expect(fetchJson(Part, '/parts', { fetch, body: NaN })).rejects.toMatchObject({
      name: 'JsonMappingError',
    });
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe('streams over HTTP', () => {
  test('leaving the loop closes the connection', async () => {
    const url = await serve((response) => pour(response, 200, '[7,'));
    for await (const item of deserializeStream(Number, await fetch(url))) {
      expect(item).toBe(7);
      break;
    }
    await closed;
  });

  test('a connection that drops is an error after the whole items', async () => {
    const url = await serve((response) =>
      response.write('[1,2,3', () => setTimeout(() => response.destroy(), 50)),
    );
    const { items, error } = await drain(deserializeStream(Number, await fetch(url)));
    expect([items, error!.name]).toEqual([[1, 2], 'TypeError']);
  });

  test('a Node server can still answer after it refused a body', async () => {
    const url = await serve((response, request) =>
      deserializeAsync(String, request, { maxLength: 10 }).catch((error) =>
        response.writeHead(413).end(error.name),
      ),
    );
    await expect(fetchJson(Part, url, { body: 'x'.repeat(100) })).rejects.toMatchObject({
      status: 413,
      body: 'JsonLimitError',
    });
  });
});

describe('on the server', () => {
  const post = (body: RequestInit['body']) =>
    new Request('http://127.0.0.1/', { method: 'POST', body, duplex: 'half' });

  test('readJson reads a request, and stops at maxLength', async () => {
    expect(await readJson(Part, post('{"sku":"a"}'))).toStrictEqual(part('a'));
    await expect(readJson(Part, post(null))).rejects.toThrow('the input is empty');
    await expect(readJson(Part, {} as never)).rejects.toThrow('use deserializeAsync');
    await expect(readJson(Part, Promise.resolve(post('{}')) as never)).rejects.toThrow('await it first');
    const { stream, state } = feed('[', '1,');
    const response = problemResponse(await failureOf(readJson([Number], post(stream), { maxLength: 50 })));
    expect([response.status, state.cancelled]).toEqual([413, true]);
  });

  test('jsonResponse takes the options of a Response and of writing', async () => {
    const response = jsonResponse(
      { sku: '<', count: 1, cost: 9 },
      { type: Part, escape: 'html', status: 201, headers: { etag: 'a' } },
    );
    expect([response.status, Object.fromEntries(response.headers), await response.text()]).toEqual([
      201,
      { 'content-type': 'application/json', etag: 'a' },
      '{"sku":"\\u003c","count":1}',
    ]);
    expect(jsonResponse(null, { status: 204 }).body).toBeNull();
    expect(() => jsonResponse(1, { status: 204 })).toThrow('status 204 has no body');
  });

  test('problemResponse lists the issues, but not the source', async () => {
    const error = await failureOf(readJson(Part, post('{"sku":1,"count":[]}'), { source: '/srv/app' }));
    const response = problemResponse(error);
    expect([response.status, response.headers.get('content-type')]).toEqual([
      400,
      'application/problem+json',
    ]);
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: '2 problems',
      issues: [
        { ...error.issues[0], message: 'expected a string, got a number' },
        { ...error.issues[1], message: 'expected a number, got an array' },
      ],
    });
  });

  test.each([
    [new Error('secret'), 500, 'Internal Server Error'],
    [new JsonModelError('secret'), 500, 'Internal Server Error'],
    [new JsonHttpError('secret', new Response(), 'secret'), 502, 'Bad Gateway'],
  ])("problemResponse tells nothing of the server's own %p", async (error, status, title) => {
    expect(await problemResponse(error).json()).toEqual({ type: 'about:blank', title, status });
  });
});
