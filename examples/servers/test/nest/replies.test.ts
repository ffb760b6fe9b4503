import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  Catch,
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  Get,
  Header,
  HttpCode,
  HttpException,
  NotFoundException,
  Post,
  Redirect,
  Render,
  Res,
  SerializeOptions,
  Sse,
  StreamableFile,
  UseFilters,
  UseGuards,
  UseInterceptors,
  type ArgumentsHost,
  type CallHandler,
} from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { RouteSchema } from '@nestjs/platform-fastify';
import { Exclude, Transform } from 'class-transformer';
import { converter, guid, int, JsonNode, nullable, shape, string } from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import { JsonBody, JsonInterceptor, JsonModule, JsonReply } from 'jsonloom/nest';
import { Keyv } from 'keyv';
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { map, of } from 'rxjs';
import { payment, Payment, PAYMENT, user, User, USER } from './models.js';
import { onEachPlatform, serve, VERSION, withServer } from './support.js';

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const row = () => ({ loginName: 'ops', password: 'hash', column: 1 });
const wrapping = {
  intercept: (_: unknown, next: CallHandler) => next.handle().pipe(map((data) => ({ data }))),
};

class Older {
  @Transform(({ value }) => `${value}!`) name = 'old';
  @Exclude() hash = 'hash';
}
const OLDER = '{"name":"old!"}';

class Box {
  constructor(readonly held: unknown) {}
}

@Catch(HttpException)
class Spreading {
  catch(exception: HttpException, host: ArgumentsHost) {
    host
      .switchToHttp()
      .getResponse()
      .status(exception.getStatus())
      .send({ ...(exception.getResponse() as object) });
  }
}

const refusing = {
  canActivate(): boolean {
    throw new ConflictException({ user: user() });
  },
};

@Controller()
class Routes {
  @Get('user') user() {
    return user();
  }
  @Get('users') async users() {
    return [user(), user()];
  }
  @Get('mixed') mixed() {
    return [user(), payment(), null];
  }
  @Get('held') held() {
    return of({ at: new Date(0), byName: new Map([['ops', [user()]]]) });
  }
  @Get('payment') payment() {
    return payment();
  }
  @Get('plain') plain() {
    return { at: new Date(0), n: NaN };
  }
  @Get('bigint') bigint() {
    return { id: 9007199254740993n };
  }
  @Get('older') older() {
    return [new Older()];
  }
  @Get('boxed') boxed() {
    return new Box(user());
  }
  @Get('broken') broken() {
    return Object.assign(user(), { loginName: 7 });
  }
  @Get('text') text() {
    return 'text';
  }
  @Get('nothing') nothing() {}
  @Get('file') file() {
    return new StreamableFile(Buffer.from('file'));
  }
  @Get('labelled') @Header('content-type', 'application/hal+json') labelled() {
    return user();
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return user();
  }
  @Get('items') @SerializeOptions({ type: User }) items() {
    return [row()];
  }
  @Get('prefixes') @SerializeOptions({ excludePrefixes: ['_'] }) prefixes() {
    return user();
  }

  @Get('row') @JsonReply([User]) row() {
    return [row()];
  }
  @Get('guid') @JsonReply(guid()) guid() {
    return GUID;
  }
  @Get('null') @JsonReply(nullable(User)) null() {
    return null;
  }
  @Get('unfit') @JsonReply(User) unfit() {
    return { password: 'hash' };
  }
  @Get('wrapped') @UseInterceptors(wrapping) @JsonReply(Payment) wrapped() {
    return { ...payment(), column: 1 };
  }
  @Post('accepted') @JsonReply(User, { status: 202 }) accepted() {
    return row();
  }
  @Post('coded') @JsonReply(User, { status: 202 }) @HttpCode(200) coded() {
    return row();
  }
  @Post('by-status')
  @JsonReply(User)
  @JsonReply(shape({ column: Number }), { status: 202 })
  byStatus(@Res({ passthrough: true }) response: any) {
    response.status(202);
    return row();
  }
  @Get('own') @UseInterceptors(new JsonInterceptor(Payment)) own() {
    return { ...payment() };
  }
  @Get('serialized') @UseInterceptors(ClassSerializerInterceptor) serialized() {
    return [user(), payment()];
  }
  @Get('serialized-older') @UseInterceptors(ClassSerializerInterceptor) serializedOlder() {
    return new Older();
  }

  @Get('conflict') conflict() {
    throw new ConflictException(user());
  }
  @Get('conflict-exact') conflictExact() {
    throw new ConflictException(payment());
  }
  @Get('conflict-older') conflictOlder() {
    throw new ConflictException(new Older());
  }
  @Get('spread') @UseFilters(Spreading) spread() {
    throw new ConflictException(user());
  }
  @Get('guarded') @UseGuards(refusing) guarded() {}
  @Get('declared') @JsonReply(User, { status: 409 }) declared() {
    throw new ConflictException(row());
  }
  @Get('standard') @JsonReply(User, { status: 404 }) standard() {
    throw new NotFoundException();
  }

  @Get('sent') sent(@Res() response: any) {
    response.send({ user: user() });
  }
  @Get('piped') piped(@Res() response: any) {
    return Readable.from(['piped']).pipe(response.raw ?? response);
  }
  @Get('moved') @Redirect('/nowhere') moved() {
    return { url: '/there', user: user() };
  }
  @Get('page') @Render('page') page() {
    return { user: user() };
  }
  @Get('stream') stream() {
    return Readable.from([user(), new Older()]);
  }
  @Sse('events') events() {
    return of(new MessageEvent('joined', { data: user() }), { data: new Older() });
  }
  @Sse('rows') @JsonReply(User) rows() {
    return of({ data: row() });
  }
}

onEachPlatform('The replies of JsonModule', (platform) => {
  const imports = [JsonModule.forRoot({ fallbackInterceptor: ClassSerializerInterceptor })];
  const setup = { imports, controllers: [Routes] };
  const server = serve(platform, setup);
  const text = async (path: string) => (await server.call(`GET /${path}`)).text;
  const status = async (path: string) => (await server.call(`GET /${path}`)).status;

  test('a reply that is or holds models is written by them', async () => {
    assert.equal(await text('user'), USER);
    assert.equal(await text('users'), `[${USER},${USER}]`);
    assert.equal(await text('mixed'), `[${USER},${PAYMENT},null]`);
    assert.equal(await text('held'), `{"at":"1970-01-01T00:00:00.000Z","byName":{"ops":[${USER}]}}`);
    assert.equal(
      (await server.call('GET /user')).headers.get('content-type'),
      'application/json; charset=utf-8',
    );
    assert.match(
      (await server.call('GET /labelled')).headers.get('content-type')!,
      /^application\/hal\+json/,
    );
  });

  test('a stored value that is older than a constraint is still sent', async () => {
    const Name = shape({ name: string({ minLength: 3 }), age: int({ min: 18 }) });
    @Controller()
    class Names {
      @Post() @JsonReply(Name) echo(@JsonBody(Name) body: object) {
        return { ...body, name: 'a', age: 1 };
      }
    }
    await withServer(platform, { imports, controllers: [Names] }, async ({ call }) => {
      assert.equal((await call('POST /', { name: 'abc', age: 18 })).text, '{"name":"a","age":1}');
      assert.equal((await call('POST /', { name: 'a', age: 18 })).status, 400);
    });
  });

  test('any other goes to the fallback, once', async () => {
    assert.equal(await text('older'), `[${OLDER}]`);
    assert.equal(await text('plain'), '{"at":"1970-01-01T00:00:00.000Z","n":null}');
    assert.equal(await text('bigint'), '{"id":9007199254740993}');
    assert.deepEqual([await text('text'), await text('nothing'), await text('file')], ['text', '', 'file']);
  });

  test('without a fallback, NestJS sends it as it is', async () => {
    await withServer(platform, { ...setup, imports: [JsonModule.forRoot()] }, async ({ call }) => {
      assert.equal((await call('GET /older')).text, '[{"name":"old","hash":"hash"}]');
      assert.equal((await call('GET /user')).text, USER);
      assert.equal((await call('GET /boxed')).status, 500);
    });
  });

  test('a class with only a converter is written by it, unless an older instance holds it', async () => {
    class Money {
      cents = 5;
    }
    @Controller()
    class Prices {
      @Get('alone') alone() {
        return { price: new Money(), node: JsonNode.parse('[1.50]') };
      }
      @Get('held') held() {
        return new Box(new Money());
      }
    }
    const converters = [
      converter({
        for: Money,
        wire: String,
        toJson: ({ cents }) => `${cents}c`,
        fromJson: () => new Money(),
      }),
    ];
    const imports = [JsonModule.forRoot({ converters, fallbackInterceptor: ClassSerializerInterceptor })];
    await withServer(platform, { imports, controllers: [Prices] }, async ({ call }) => {
      assert.equal((await call('GET /alone')).text, '{"price":"5c","node":[1.50]}');
      assert.equal((await call('GET /held')).text, '{"held":{"cents":5}}');
    });
  });

  test('with the adapter for class-transformer, one reply may hold models and older instances', async () => {
    @Controller()
    class Both {
      @Get() both() {
        return [Object.assign(new Older(), { author: user() }), payment()];
      }
    }
    const imports = [
      JsonModule.forRoot({
        annotations: [classTransformer()],
        fallbackInterceptor: ClassSerializerInterceptor,
      }),
    ];
    await withServer(platform, { imports, controllers: [Both] }, async ({ call }) =>
      assert.equal((await call('GET /')).text, `[{"name":"old!","author":${USER}},${PAYMENT}]`),
    );
  });

  test('a model is found behind toJSON and far down, and a cycle ends the search', async () => {
    @Controller()
    class Odd {
      @Get('hidden') hidden() {
        return { toJSON: () => [user()] };
      }
      @Get('deep') deep() {
        return Array.from({ length: 40 }).reduce((inner) => [inner], user());
      }
      @Get('cycle') cycle() {
        const cycle: Record<string, unknown> = {};
        return Object.assign(cycle, { a: cycle, b: cycle, c: [cycle, cycle], d: cycle });
      }
    }
    for (const json of [JsonModule.forRoot(), ...imports]) {
      await withServer(platform, { imports: [json], controllers: [Odd] }, async ({ call }) => {
        assert.doesNotMatch((await call('GET /hidden')).text, /secret/);
        assert.equal((await call('GET /deep')).text, '['.repeat(40) + USER + ']'.repeat(40));
        assert.equal((await call('GET /cycle')).status, 500);
      });
    }
  });

  test('what cannot be written gives a 500 that tells only the log why', async () => {
    for (const path of ['boxed', 'broken', 'unfit', 'prefixes'])
      assert.equal(await text(path), '{"statusCode":500,"message":"Internal server error"}');
    assert.match(server.errors.join(), /Box.* has no model/);
  });

  test('@SerializeOptions gives groups and the type of items', async () => {
    assert.equal(await text('admin'), '{"login_name":"ops","email":"ops@example.com"}');
    assert.equal(await text('items'), `[${USER}]`);
  });

  test("@JsonReply gives the type of the handler's result", async () => {
    assert.equal(await text('row'), `[${USER}]`);
    assert.equal(await text('guid'), `"${GUID}"`);
    assert.equal(await text('null'), 'null');
    assert.equal(await text('wrapped'), `{"data":${PAYMENT}}`);
    await withServer(platform, { controllers: [Routes] }, async ({ call }) =>
      assert.equal((await call('GET /row')).text, `[${USER}]`),
    );
  });

  test('its status picks the type, and is the status of a route that has no other', async () => {
    const answers = await Promise.all(
      ['accepted', 'coded', 'by-status'].map((path) => server.call(`POST /${path}`)),
    );
    assert.deepEqual(
      answers.map(({ status, text }) => [status, text]),
      [
        [202, USER],
        [200, USER],
        [202, '{"column":1}'],
      ],
    );
  });

  test("a route's own JsonInterceptor or ClassSerializerInterceptor neither leaks nor writes twice", async () => {
    assert.equal(await text('own'), PAYMENT);
    assert.equal(await text('serialized'), `[${USER},${PAYMENT}]`);
    assert.equal(await text('serialized-older'), OLDER);
  });

  test('the body of an exception is written the same way', async () => {
    assert.deepEqual([await status('conflict'), await text('conflict')], [409, USER]);
    assert.equal(await text('conflict-exact'), PAYMENT);
    assert.equal(await text('conflict-older'), OLDER);
    assert.equal(await text('spread'), USER);
    assert.equal(await text('guarded'), `{"user":${USER}}`);
    assert.equal(await text('declared'), USER);
    assert.equal(await text('standard'), '{"message":"Not Found","statusCode":404}');
  });

  test('so is what a handler sends by itself, and its result is ignored', async () => {
    assert.equal(await text('sent'), `{"user":${USER}}`);
    assert.equal(await text('piped'), 'piped');
  });

  test('redirects and templates get the instances', async () => {
    assert.equal((await server.call('GET /moved')).headers.get('location'), '/there');
    const prepare = (app: any) => {
      app.getHttpAdapter().render = (response: any, view: string, { user }: any) =>
        response.send(`${view} ${user.loginName}`);
    };
    await withServer(platform, { ...setup, prepare }, async ({ call }) =>
      assert.equal((await call('GET /page')).text, 'page ops'),
    );
  });

  test('each event is written', async () => {
    assert.equal(
      (await text('events')).trim(),
      `event: joined\nid: 1\ndata: ${USER}\n\nid: 2\ndata: ${OLDER}`,
    );
    assert.equal((await text('rows')).trim(), `id: 1\ndata: ${USER}`);
  });

  test('each item of a stream is written', { skip: VERSION < 12 }, async () => {
    assert.equal((await text('stream')).trim(), `${USER}\n${OLDER}`);
  });

  test('global interceptors get written data, and may wrap it', async () => {
    await withServer(
      platform,
      { ...setup, prepare: (app) => app.useGlobalInterceptors(wrapping) },
      async ({ call }) => {
        for (const [path, data] of Object.entries({
          user: USER,
          payment: PAYMENT,
          guid: `"${GUID}"`,
          older: `[${OLDER}]`,
        }))
          assert.equal((await call(`GET /${path}`)).text, `{"data":${data}}`);
      },
    );
  });

  test('a global ClassSerializerInterceptor does a written reply no harm', async () => {
    const providers = [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }];
    await withServer(platform, { ...setup, imports: [JsonModule.forRoot()], providers }, async ({ call }) => {
      assert.equal((await call('GET /mixed')).text, `[${USER},${PAYMENT},null]`);
      assert.equal((await call('GET /older')).text, `[${OLDER}]`);
    });
  });

  test("the serializer's layout applies to what it writes", async () => {
    for (const interceptors of [[], [{ intercept: (_: unknown, next: CallHandler) => next.handle() }]]) {
      const prepare = (app: any) => app.useGlobalInterceptors(...interceptors);
      await withServer(
        platform,
        { ...setup, imports: [JsonModule.forRoot({ indent: 1 })], prepare },
        async ({ call }) => {
          assert.equal((await call('GET /user')).text, '{\n "login_name": "ops"\n}');
          assert.doesNotMatch((await call('GET /plain')).text, /\n/);
        },
      );
    }
  });

  test("the platform's own hooks get written data", async () => {
    const prepare = (app: any) =>
      platform === 'express'
        ? app.use((_: unknown, response: any, next: () => void) => {
            const json = response.json.bind(response);
            response.json = (body: object) => json(Object.keys(body));
            next();
          })
        : app
            .getHttpAdapter()
            .getInstance()
            .addHook('preSerialization', async (_: unknown, __: unknown, body: object) => Object.keys(body));
    await withServer(platform, { ...setup, prepare }, async ({ call }) =>
      assert.equal((await call('GET /user')).text, '["login_name"]'),
    );
  });

  test(
    "a Fastify route's response schema keeps the last word",
    { skip: platform !== 'fastify' },
    async () => {
      @Controller()
      class Schemas {
        @Get()
        @RouteSchema({ response: { 200: { type: 'object', properties: { id: { type: 'integer' } } } } })
        payment() {
          return payment();
        }
      }
      await withServer(platform, { imports, controllers: [Schemas] }, async ({ call }) =>
        assert.equal((await call('GET /')).text, '{"id":9007199254740993}'),
      );
    },
  );

  /** A cache whose store holds text, as Redis does. */
  function cacheIn(stored: Map<string, string>) {
    return CacheModule.register({ stores: [new Keyv({ store: stored })] });
  }

  test('a global cache stores written replies, and a hit is the same as the miss', async () => {
    const stored = new Map<string, string>();
    const providers = [{ provide: APP_INTERCEPTOR, useClass: CacheInterceptor }];
    await withServer(
      platform,
      { ...setup, imports: [...imports, cacheIn(stored)], providers },
      async ({ call }) => {
        const expected = {
          user: USER,
          payment: PAYMENT,
          guid: `"${GUID}"`,
          wrapped: `{"data":${PAYMENT}}`,
          older: `[${OLDER}]`,
        };
        for (const [path, body] of Object.entries(expected)) {
          for (const state of ['MISS', 'HIT']) {
            const { headers, text } = await call(`GET /${path}`);
            assert.deepEqual([headers.get('x-cache'), text], [state, body]);
          }
        }
        assert.doesNotMatch([...stored.values()].join(), /secret|hash/);
      },
    );
  });

  test("so does a route's cache, with @JsonReply on either side of it", async () => {
    @Controller()
    class Cached {
      @Get('above') @JsonReply([User]) @UseInterceptors(CacheInterceptor) above() {
        return [user()];
      }
      @Get('below') @UseInterceptors(CacheInterceptor) @JsonReply(Payment) below() {
        return payment();
      }
    }
    const stored = new Map<string, string>();
    await withServer(
      platform,
      { imports: [...imports, cacheIn(stored)], controllers: [Cached] },
      async ({ call }) => {
        for (const state of ['MISS', 'HIT']) {
          const [above, below] = [await call('GET /above'), await call('GET /below')];
          assert.deepEqual(
            [below.headers.get('x-cache'), above.text, below.text],
            [state, `[${USER}]`, PAYMENT],
          );
        }
        assert.doesNotMatch([...stored.values()].join(), /secret/);
      },
    );
  });
});
