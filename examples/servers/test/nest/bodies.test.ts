import {
  Body,
  Controller,
  Param,
  Post,
  RawBody,
  Req,
  UseGuards,
  type ExecutionContext,
} from '@nestjs/common';
import express from 'express';
import { decimal, int, shape } from 'jsonloom';
import { JsonBody, JsonModule, JsonPipe } from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createGunzip, gzipSync } from 'node:zlib';
import { Payment, PAYMENT, User } from './models.js';
import { onEachPlatform, refusedPaths, serve, shown, withServer } from './support.js';

const editing = {
  canActivate(context: ExecutionContext) {
    const request = context.switchToHttp().getRequest();
    if (request.params.edit === 'copy') request.body = { ...request.body };
    if (request.params.edit === 'amount') request.body.amount = 5;
    if (request.params.edit === 'id') request.body.id += 2n;
    return true;
  },
};

@Controller()
class Routes {
  @Post('request') request(@Req() request: any) {
    return shown(request.body);
  }
  @Post('payment/:edit') @UseGuards(editing) payment(@Body() payment: Payment, @Param('edit') edit: string) {
    return shown(payment.id, payment.amount, edit);
  }
  @Post('amount') amount(@Body('amount', new JsonPipe(decimal())) amount: string) {
    return shown(amount);
  }
  @Post('whole') whole(@JsonBody(shape({ n: int() })) body: object) {
    return shown(body);
  }
  @Post('user') user(@Body() user: User, @RawBody() raw: Buffer) {
    return shown(user.loginName, raw?.length);
  }
  @Post('bytes') bytes(@Body() bytes: Buffer) {
    return shown(bytes.length);
  }
}

const userOfLength = (length: number) => `{"login_name":"a"}`.padEnd(length);

onEachPlatform('The bodies of JsonModule', (platform) => {
  const setup = { imports: [JsonModule.forRoot()], controllers: [Routes] };
  const server = serve(platform, setup);
  const text = async (...args: Parameters<typeof server.call>) => (await server.call(...args)).text;
  const status = async (...args: Parameters<typeof server.call>) => (await server.call(...args)).status;

  test('request.body has ordinary numbers, and a bigint for a large integer', async () => {
    assert.equal(await text('POST /request', PAYMENT), '{ id: 9007199254740993n, amount: 19.9 }');
    assert.equal(
      await text('POST /request', '[ -9007199254740993, 9007199254740991 ]'),
      '[ -9007199254740993n, 9007199254740991 ]',
    );
  });

  test('a decimal keeps the digits that were sent', async () => {
    for (const amount of [
      '19.90',
      '1.0',
      '0.123456789012345678',
      '1e3',
      '1E-2',
      '0.0000001',
      '-0',
      '-0.0',
      '12.5',
      '1e999',
    ]) {
      for (const body of [`{"id":1,"amount":${amount}}`, `{ "amount" :\n ${amount} , "id":1}`]) {
        assert.equal(await text('POST /payment/none', body), `1n '${amount}' 'none'`);
        assert.equal(await text('POST /amount', body), `'${amount}'`);
      }
    }
  });

  test('an integer is not made by rounding', async () => {
    for (const n of ['4503599627370497.5', '1.00000000000000000001', '1e-400'])
      assert.deepEqual(refusedPaths(await server.call('POST /whole', `{"n":${n}}`)), ['$.n']);
    assert.equal(await text('POST /whole', '{"n":1.0}'), '{ n: 1 }');
  });

  test('requests at the same time keep their own digits', async () => {
    const amounts = ['1.0', '1.00', '1', '1.000', '1e0'];
    const answers = await Promise.all(amounts.map((amount) => text('POST /amount', `{"amount":${amount}}`)));
    assert.deepEqual(
      answers,
      amounts.map((amount) => `'${amount}'`),
    );
  });

  test('parameters are read with the edits made to request.body', async () => {
    assert.equal(await text('POST /payment/copy', PAYMENT), "9007199254740993n '19.90' 'copy'");
    assert.equal(await text('POST /payment/amount', PAYMENT), "9007199254740993n '5' 'amount'");
    assert.equal(await text('POST /payment/id', PAYMENT), "9007199254740995n '19.90' 'id'");
  });

  test('bad syntax is refused with its place', async () => {
    const { status, json } = await server.call('POST /user', '{\n"login_name": }');
    assert.deepEqual([status, json.issues[0].line, json.issues[0].column], [400, 2, 15]);
    assert.equal((await server.call('POST /user', Buffer.from([0x22, 0xff, 0x22]))).status, 400);
    assert.equal(
      (await server.call('POST /payment/none', `{"a":1.0,"b":${'['.repeat(600)}${']'.repeat(600)}}`)).status,
      400,
    );
  });

  test("an empty body is what the platform's parser made of it", async () => {
    const answer = await server.call('POST /request', '');
    assert.deepEqual(
      platform === 'express' ? answer.text : answer.status,
      platform === 'express' ? '{}' : 400,
    );
    assert.equal(await status('POST /user', ''), 400);
  });

  test('a type with the suffix +json is JSON', async () => {
    const headers = { 'content-type': 'application/merge-patch+json; charset=utf-8' };
    assert.equal(await text('POST /user', { login_name: 'a' }, headers), "'a' undefined");
  });

  test('a charset counts for bytes that are not UTF-8, and an unknown one gives 415', async () => {
    const send = (encoding: BufferEncoding, charset: string) =>
      server.call('POST /user', Buffer.from('{"login_name":"Zoë"}', encoding), {
        'content-type': `application/json; charset=${charset}`,
      });
    assert.equal((await send('latin1', 'ISO-8859-1')).text, "'Zoë' undefined");
    assert.equal((await send('utf8', 'ISO-8859-1')).text, "'Zoë' undefined");
    assert.equal((await send('utf16le', 'utf-16le')).text, "'Zoë' undefined");
    assert.equal((await send('utf8', 'klingon')).status, 415);
  });

  test('a body is decompressed where the platform does that, and any other encoding gives 415', async () => {
    const gzip = { 'content-encoding': 'gzip' };
    assert.equal(await status('POST /user', userOfLength(0), { 'content-encoding': 'folded' }), 415);
    assert.equal(
      await status('POST /user', gzipSync(userOfLength(0)), gzip),
      platform === 'express' ? 201 : 415,
    );
    const prepare = (app: any) =>
      platform === 'fastify' &&
      app
        .getHttpAdapter()
        .getInstance()
        .addHook('preParsing', async (request: any, _: unknown, payload: any) =>
          Object.assign(payload.pipe(createGunzip()), {
            receivedEncodedLength: +request.headers['content-length'],
          }),
        );
    await withServer(platform, { ...setup, prepare }, async ({ call }) => {
      assert.equal((await call('POST /user', gzipSync(userOfLength(0)), gzip)).status, 201);
      assert.equal((await call('POST /user', gzipSync('{'), gzip)).status, 400);
      assert.equal((await call('POST /user', gzipSync(userOfLength(2 ** 21)), gzip)).status, 413);
    });
  });

  test('the limit is 1 MiB, or bodyLimit, which also holds for forms', async () => {
    assert.equal(await status('POST /user', userOfLength(2 ** 20)), 201);
    assert.equal(await status('POST /user', userOfLength(2 ** 20 + 1)), 413);
    await withServer(
      platform,
      { ...setup, imports: [JsonModule.forRoot({ bodyLimit: 100 })] },
      async ({ call }) => {
        assert.equal((await call('POST /user', userOfLength(100))).status, 201);
        assert.equal((await call('POST /user', userOfLength(101))).status, 413);
        assert.equal((await call('POST /user', new URLSearchParams({ login_name: 'a' }))).status, 201);
        assert.equal(
          (await call('POST /user', new URLSearchParams({ login_name: 'a'.repeat(100) }))).status,
          413,
        );
      },
    );
    await withServer(
      platform,
      { ...setup, imports: [JsonModule.forRoot({ bodyLimit: 2 ** 21 })] },
      async ({ call }) => assert.equal((await call('POST /user', userOfLength(2 ** 21))).status, 201),
    );
    await withServer(
      platform,
      { ...setup, imports: [JsonModule.forRoot({ maxLength: 50 })] },
      async ({ call }) => assert.equal((await call('POST /user', userOfLength(51))).status, 413),
    );
  });

  test('rawBody has the bytes of JSON and of forms', async () => {
    await withServer(platform, { ...setup, options: { rawBody: true } }, async ({ call }) => {
      assert.equal((await call('POST /user', userOfLength(30))).text, "'a' 30");
      assert.equal((await call('POST /user', new URLSearchParams('login_name=a'))).text, "'a' 12");
    });
  });

  test("the serializer's syntax and duplicateKeys apply", async () => {
    const imports = [JsonModule.forRoot({ syntax: 'jsonc', duplicateKeys: 'error' })];
    await withServer(platform, { ...setup, imports }, async ({ call }) => {
      assert.equal((await call('POST /amount', '{"amount": /* euros */ 1.50 }')).text, "'1.50'");
      assert.equal((await call('POST /amount', '{"amount":1,"amount":2}')).status, 400);
    });
  });

  test('a parameter for raw bytes gets nothing else', async () => {
    const prepare = (app: any) =>
      app.useBodyParser(platform === 'express' ? 'raw' : 'application/octet-stream');
    await withServer(platform, { ...setup, prepare }, async ({ call }) => {
      const raw = { 'content-type': 'application/octet-stream' };
      assert.equal((await call('POST /bytes', 'abc', raw)).text, '3');
      assert.deepEqual(refusedPaths(await call('POST /bytes', { length: 3 })), ['$']);
      assert.equal((await call('POST /payment/none', PAYMENT, raw)).text, "9007199254740993n '19.90' 'none'");
      assert.equal((await call('POST /request', PAYMENT)).text, '{ id: 9007199254740993n, amount: 19.9 }');
    });
  });

  test("the application's own JSON parser stays, with a warning, and a rounded integer is refused", async () => {
    const prepare = (app: any) =>
      platform === 'express'
        ? app.useBodyParser('json')
        : app.useBodyParser('application/json', {}, (_: unknown, bytes: Buffer, done: any) =>
            done(null, JSON.parse(`${bytes}`)),
          );
    await withServer(platform, { ...setup, prepare }, async ({ call, warnings }) => {
      assert.match(warnings.join(), /JSON body parser of its own/);
      assert.deepEqual(refusedPaths(await call('POST /payment/none', PAYMENT)), ['$.id']);
    });
  });

  if (platform === 'express') {
    test('a key named __proto__ is only data', async () => {
      assert.match(await text('POST /request', '{"__proto__":{"a":1}}'), /^{ \['__proto__'\]: { a: 1 } }$/);
    });

    test('earlier middleware keeps the bodies that it takes, and bodyParser: false is followed', async () => {
      const prepare = (app: any) => app.use('/bytes', express.raw({ type: 'application/json' }));
      await withServer(platform, { ...setup, prepare }, async ({ call }) =>
        assert.equal((await call('POST /bytes', '[1]')).text, '3'),
      );
      await withServer(platform, { ...setup, options: { bodyParser: false } }, async ({ call }) =>
        assert.equal((await call('POST /request', '[1]')).text, 'undefined'),
      );
    });
    return;
  }

  test("Fastify's guard against prototype keys follows its options", async () => {
    const bodies = [
      '{"a":[{"__proto__":{}}]}',
      '{"\\u005f_\\u0070roto__":{}}',
      '{"constructor":{"prototype":{}},"n":9007199254740993}',
    ];
    for (const body of bodies) assert.equal(await status('POST /request', body), 400);
    assert.equal(await status('POST /request', '{"constructor":"prototype"}'), 201);
    const fastify = { onProtoPoisoning: 'remove', onConstructorPoisoning: 'ignore' };
    await withServer(platform, { ...setup, fastify }, async ({ call }) => {
      assert.equal((await call('POST /request', bodies[0])).text, '{ a: [ {} ] }');
      assert.match((await call('POST /request', bodies[2])).text, /constructor: { prototype/);
    });
  });

  test("the adapter's bodyLimit is the default", async () => {
    await withServer(platform, { ...setup, fastify: { bodyLimit: 50 } }, async ({ call }) =>
      assert.equal((await call('POST /user', userOfLength(51))).status, 413),
    );
  });
});
