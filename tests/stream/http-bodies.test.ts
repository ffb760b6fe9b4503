import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { JsonSerializer, nullable } from 'jsonloom';
import { fetchJson, jsonResponse, problemResponse, readJson, type JsonHttpError } from 'jsonloom/http';
import { deserializeAsync, deserializeStream } from 'jsonloom/stream';
import { collect, drain, failureOf, never, Part, split, utf8 } from './support.js';

let server: Server | undefined;

async function serve(handle: RequestListener) {
  server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

afterEach(() => {
  server?.close().closeAllConnections();
  server = undefined;
});

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const labelled = (charset: string) => ({ 'content-type': `application/json; charset=${charset}` });
const post = (body, headers) =>
  new Request('http://127.0.0.1/', { method: 'POST', body, headers, duplex: 'half' });
const inChunks = (bytes: Uint8Array, size: number) =>
  new ReadableStream({
    start(controller) {
      for (const chunk of split(bytes, size)) controller.enqueue(chunk);
      controller.close();
    },
  });

describe('a charset counts only for bytes that are not UTF-8', () => {
  test.each<[string, Uint8Array, string[]]>([
    ['ISO-8859-1', utf8('["a","Zoë","😀"]'), ['a', 'Zoë', '😀']],
    ['us-ascii', utf8('["Zoë"]'), ['Zoë']],
    ['shift_jis', utf8('["日本"]'), ['日本']],
    ['utf-16', utf8('["Zoë"]'), ['Zoë']],
    ['ISO-8859-1', latin1('["a","Zoë","Ã«"]'), ['a', 'Zoë', 'Ã«']],
    ['ISO-8859-1', latin1('["Ã«ë"]'), ['Ã«ë']],
    ['ISO-8859-1', latin1('["plain"]'), ['plain']],
    ['shift_jis', latin1('["\x93\xfa\x96\x7b"]'), ['日本']],
    ['iso-2022-jp', latin1('["\x1b$BF|K\\\x1b(B"]'), ['日本']],
    ['utf-16le', Buffer.from('["plain"]', 'utf16le'), ['plain']],
  ])('%s, case %#', async (charset, bytes, expected) => {
    const headers = labelled(charset);
    const fetch = async () => new Response(bytes, { headers });
    expect(await fetchJson([String], '/', { fetch })).toEqual(expected);
    expect(await readJson([String], post(bytes, headers))).toEqual(expected);
    for (const size of [1, 2, 3, 7, 100]) {
      const open = () => new Response(inChunks(bytes, size), { headers });
      expect(await deserializeAsync([String], open())).toEqual(expected);
      expect(await collect(deserializeStream(String, open()))).toEqual(expected);
    }
  });

  test('the encoding option always counts', async () => {
    const open = () => new Response(utf8('["Zoë"]'), { headers: labelled('utf-8') });
    expect(await readJson([String], open(), { encoding: 'latin1' })).toEqual(['ZoÃ«']);
    expect(await collect(deserializeStream(String, open(), { encoding: 'latin1' }))).toEqual(['ZoÃ«']);
  });

  test('a stream that began as UTF-8 never changes its encoding in silence', async () => {
    const body = inChunks(Buffer.concat([utf8('["Zoë",'), latin1('"Zoë"]')]), 1);
    const { items, error } = await drain(
      deserializeStream(String, new Response(body, { headers: labelled('latin1') })),
    );
    expect([items, error!.issues[0].code]).toEqual([['Zoë'], 'encoding']);
  });

  test('a whole item of a live feed does not wait for the next', async () => {
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(utf8('"ë"\n')),
      pull: never,
    });
    const items = deserializeStream(String, new Response(body, { headers: labelled('latin1') }), {
      framing: 'lines',
    });
    expect((await items.next()).value).toBe('ë');
    await items.return!();
  });

  test.each([200, 500])('so it does for the body of a JsonHttpError with status %d', async (status) => {
    for (const bytes of [
      utf8('Zoë'),
      latin1('Zoë'),
      utf8(`Zoë.${'ë'.repeat(3000)}`),
      utf8(`Zoë${'ë'.repeat(3000)}`),
    ]) {
      const fetch = async () => new Response(bytes, { status, headers: labelled('latin1') });
      expect((await failureOf<JsonHttpError>(fetchJson(Part, '/', { fetch }))).body).toMatch(/^Zoë/);
    }
  });
});

describe('a reply without a body', () => {
  test.each([200, 201, 202])('status %d is null, if the type allows that', async (status) => {
    const url = await serve((_, response) => response.writeHead(status, labelled('klingon')).end());
    expect(await fetchJson(nullable(Part), url)).toBeNull();
    expect(await readJson(nullable(Part), await fetch(url))).toBeNull();
    await expect(fetchJson(Part, url, { encoding: 'utf-8' })).rejects.toThrow('the input is empty');
  });

  test('a reply to HEAD is null, whatever length it announces', async () => {
    const url = await serve((_, response) => response.writeHead(200, { 'content-length': 1e9 }).end());
    expect(await fetchJson(nullable(Part), url, { method: 'head' })).toBeNull();
    expect(await readJson(nullable(Part), await fetch(url, { method: 'HEAD' }))).toBeNull();
  });

  test('a failed status, a request and white space are not null', async () => {
    const fetch = async () => new Response(null, { status: 404 });
    await expect(fetchJson(nullable(Part), '/', { fetch, method: 'HEAD' })).rejects.toMatchObject({
      status: 404,
    });
    for (const message of [await fetch(), post(null, {}), new Response(' ')]) {
      await expect(readJson(nullable(Part), message)).rejects.toMatchObject({ name: 'JsonSyntaxError' });
    }
  });
});

describe('the status for a body that cannot be decoded', () => {
  const JSON_TEXT = '[{"sku":"a"}]';
  const coded = (coding: string) => ({ 'content-encoding': coding });

  test.each<[number, object, string | Uint8Array]>([
    [415, labelled('klingon'), JSON_TEXT],
    [415, coded('gzip'), gzipSync(JSON_TEXT)],
    [415, coded('deflate'), deflateSync(JSON_TEXT)],
    [415, coded('BR'), brotliCompressSync(JSON_TEXT)],
    [415, coded('rot13'), 'ahyy'],
    [400, labelled('utf-8'), latin1('[{"sku":"é"}]')],
    [400, coded('identity'), 'ahyy'],
    [400, coded('gzip'), '[{"sku":'],
    [400, coded('gzip'), '[{"sku":1}]'],
    [400, {}, gzipSync(JSON_TEXT)],
  ])('is %d with %j, case %#', async (status, headers, body) => {
    const readers = [
      (request) => readJson([Part], request),
      (request) => deserializeAsync([Part], request),
      (request) => collect(deserializeStream(Part, request)),
    ];
    for (const read of readers) {
      const response = problemResponse(await failureOf(read(post(body, headers))));
      expect(response.status).toBe(status);
      const title = status === 415 ? 'Unsupported Media Type' : 'Bad Request';
      expect(await response.json()).toMatchObject({ status, title });
    }
  });

  test('a body that middleware has already decoded is read', async () => {
    expect(await readJson([Part], post(JSON_TEXT, coded('gzip')))).toHaveLength(1);
  });

  test('is 415 for a request of node:http too', async () => {
    const url = await serve((request, response) => {
      deserializeAsync(String, request).catch((error) =>
        response.writeHead(problemResponse(error).status).end(),
      );
    });
    const statusOf = async (body, headers) => (await fetch(url, { method: 'POST', body, headers })).status;
    expect(await statusOf(gzipSync('"a"'), coded('gzip'))).toBe(415);
    expect(await statusOf(latin1('"é"'), labelled('klingon'))).toBe(415);
    expect(await statusOf('"a', {})).toBe(400);
  });
});

test("jsonResponse refuses an encoding of its own that it does not write, but not its serializer's", async () => {
  expect(() => jsonResponse('é', { encoding: 'latin1' })).toThrow('would read back differently');
  expect(await jsonResponse('é', { serializer: new JsonSerializer({ encoding: 'latin1' }) }).json()).toBe(
    'é',
  );
});
