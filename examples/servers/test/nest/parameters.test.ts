import * as common from '@nestjs/common';
import {
  Body,
  Controller,
  createParamDecorator,
  DefaultValuePipe,
  Get,
  Headers,
  Injectable,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Scope,
  UnprocessableEntityException,
  UseInterceptors,
  UsePipes,
  Version,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import multipart from '@fastify/multipart';
import {
  enumOf,
  guid,
  int,
  JsonMappingError,
  JsonMember,
  JsonObject,
  JsonSerializer,
  nullable,
  PartialType,
  shape,
  standardSchema,
} from 'jsonloom';
import { JsonBody, JsonModule, JsonParam, JsonPipe, JsonQuery } from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Search, User } from './models.js';
import { onEachPlatform, refusedPaths, serve, shown, VERSION, withServer } from './support.js';

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const Role = { admin: 'admin', guest: 'guest' } as const;
const Caller = createParamDecorator(() => 'a caller');
const marking = { transform: (value: unknown) => ({ marked: value }) };

@JsonObject()
class Fragile {
  @JsonMember(String)
  get host() {
    return '';
  }
  set host(host: string) {
    throw new TypeError(`connect failed: postgres://app:pw@${host}`);
  }
  @JsonMember([Number]) sizes: number[] = [];
}

@Controller()
class Routes {
  @Post('user') user(@Body() user: User) {
    return shown(user);
  }
  @Post('fields') fields(@Body('user') user: User, @Body('age') age: number) {
    return shown(user.loginName, age);
  }
  @Post('users') users(@JsonBody([User]) users: User[]) {
    return shown(users.map((user) => user instanceof User));
  }
  @Post('count') count(@JsonBody(nullable(BigInt)) count: bigint | null) {
    return shown(count);
  }
  @Post('form') form(@Body() search: Search, @Body('page') page: number) {
    return shown(search, page);
  }
  @Post('fragile') fragile(@Body() fragile: Fragile) {
    return shown(fragile);
  }
  @Get('search') search(@Query() search: Search) {
    return shown(search);
  }
  @Get('values/:id') values(
    @Param('id') id: bigint,
    @Query('n') n: number,
    @Query('on') on: boolean,
    @Query('text') text: string,
  ) {
    return shown(id, n, on, text);
  }
  @Get('typed/:id') typed(
    @JsonParam('id', guid()) id: string,
    @JsonQuery('role', enumOf(Role)) role: string,
    @JsonQuery('ids', { type: [int()], default: () => [] }) ids: number[],
    @JsonQuery('since', { type: Date, optional: true }) since: Date | undefined,
    @JsonQuery('limit', nullable(int())) limit: number | null,
  ) {
    return shown(id, role, ids, since, limit);
  }
  @Get('shape') shape(@JsonQuery(shape({ page: int() })) query: { page: number }) {
    return shown(query);
  }
  @Get('own/:id') own(
    @Param('id', marking) user: User,
    @Query('n', ParseIntPipe) n: number,
    @Query('size', new DefaultValuePipe(20)) size: number,
    @Query('ids', new JsonPipe([int()], { optional: true })) ids: number[],
    @Caller() caller: User,
    @Headers() headers: object,
  ) {
    return shown(user, n, size, ids, caller, typeof headers);
  }
  @Post('route-pipe') @UsePipes(new JsonPipe([User])) routePipe(@Body() users: User[]) {
    return shown(users[0].loginName);
  }
}

@Injectable({ scope: Scope.REQUEST })
class Session {}

class Base {
  @Post() create(@Body() user: User) {
    return shown(user.loginName);
  }
  @Post('all') createAll(@JsonBody([User]) users: User[]) {
    return shown(users.length);
  }
}

@Controller('inherited')
class Inherited extends Base {}

@Controller('scoped')
class Scoped extends Base {
  constructor(readonly session: Session) {
    super();
  }
  @Version('2') @Get() second(@Query('n') n: number) {
    return shown(n);
  }
}

onEachPlatform('The parameters of JsonModule', (platform) => {
  const imports = [JsonModule.forRoot()];
  const server = serve(platform, { imports, controllers: [Routes] });
  const text = async (route: string, body?: unknown) => (await server.call(route, body)).text;
  const refused = async (route: string, body?: unknown) => refusedPaths(await server.call(route, body));

  test('a body is read by its class', async () => {
    assert.match(
      await text('POST /user', { login_name: 'a', other: 1 }),
      /^User { loginName: 'a', password: 'secret'/,
    );
    assert.deepEqual(await refused('POST /user', { login_name: 1, password: 2 }), [
      '$.login_name',
      '$.password',
    ]);
    assert.deepEqual(await refused('POST /user', []), ['$']);
    assert.deepEqual(await refused('POST /user'), ['$']);
    assert.deepEqual(server.warnings, []);
  });

  test('so is each property of a body, without coercion', async () => {
    const user = { login_name: 'a' };
    assert.equal(await text('POST /fields', { user, age: 3 }), "'a' 3");
    assert.equal(await text('POST /fields', { user }), "'a' undefined");
    assert.deepEqual(await refused('POST /fields', { user, age: '3' }), ['$.age']);
    assert.deepEqual(await refused('POST /fields', { user: {} }), ['$.user.login_name']);
    assert.deepEqual(await refused('POST /fields', {}), ['$.user']);
  });

  test('@JsonBody gives the type of an array or a primitive', async () => {
    assert.equal(await text('POST /users', [{ login_name: 'a' }]), '[ true ]');
    assert.deepEqual(await refused('POST /users', [{}]), ['$[0].login_name']);
    assert.equal(await text('POST /count', '9007199254740993'), '9007199254740993n');
    assert.equal(await text('POST /count', 'null'), 'null');
    assert.equal(await text('POST /count'), 'null');
  });

  test('queries and path parameters are coerced', async () => {
    assert.equal(
      await text('GET /search?page=2&active=false&tags=a'),
      "Search { page: 2, active: false, tags: [ 'a' ] }",
    );
    assert.deepEqual(await refused('GET /search?page=0&active=maybe'), ['$.page', '$.active']);
    assert.equal(
      await text('GET /values/9007199254740993?n=1.5&on=true&text=7'),
      "9007199254740993n 1.5 true '7'",
    );
    assert.equal(await text('GET /values/1'), '1n undefined undefined undefined');
    assert.deepEqual(await refused('GET /values/one'), ['$.id']);
    assert.deepEqual(await refused('GET /values/1?text=a&text=b'), ['$.text']);
  });

  test('@JsonQuery and @JsonParam give types, and say what may be absent', async () => {
    assert.equal(await text(`GET /typed/${GUID}?role=admin`), `'${GUID}' 'admin' [] undefined null`);
    assert.equal(
      await text(`GET /typed/${GUID}?role=guest&ids=1&since=2030-01-01&limit=5`),
      `'${GUID}' 'guest' [ 1 ] 2030-01-01T00:00:00.000Z 5`,
    );
    assert.deepEqual(await refused('GET /typed/7?role=admin'), ['$.id']);
    assert.deepEqual(await refused(`GET /typed/${GUID}`), ['$.role']);
    assert.deepEqual(await refused(`GET /typed/${GUID}?role=root`), ['$.role']);
    assert.deepEqual(await refused(`GET /typed/${GUID}?role=admin&ids=1&ids=x`), ['$.ids[1]']);
    assert.equal(await text('GET /shape?page=3'), '{ page: 3 }');
  });

  test('a query may be a derived class, or have flattened members', async () => {
    class Filter {
      @JsonMember(Search, { flatten: true }) search!: Search;
    }
    class Changes extends PartialType(Search) {}
    @Controller()
    class Filters {
      @Get() find(@Query() filter: Filter, @Query() changes: Changes) {
        return shown(filter.search, changes);
      }
    }
    await withServer(platform, { imports, controllers: [Filters] }, async ({ call, warnings }) => {
      assert.equal(
        (await call('GET /?tags=a')).text,
        "Search { page: 1, active: true, tags: [ 'a' ] } Changes { tags: [ 'a' ] }",
      );
      assert.deepEqual(warnings, []);
    });
  });

  test('an empty value in a query or a form is absent, unless it is read as a string', async () => {
    const defaults = 'Search { page: 1, active: true, tags: [] }';
    assert.equal(await text('GET /search?page=&active=&tags='), defaults);
    assert.equal(await text('POST /form', new URLSearchParams('page=&active=')), `${defaults} undefined`);
    assert.equal(await text('GET /values/1?n=&on=1&text='), "1n undefined true ''");
    assert.equal(
      await text(`GET /typed/${GUID}?role=admin&ids=&since=&limit=`),
      `'${GUID}' 'admin' [] undefined null`,
    );
    assert.deepEqual(await refused('POST /form', { page: '' }), ['$.page']);
  });

  test('a form is coerced, and JSON sent to the same route is not', async () => {
    const form = new URLSearchParams('page=2&active=false&tags=a');
    const [first, second] = await Promise.all([
      server.call('POST /form', form),
      server.call('POST /form', { page: '2' }),
    ]);
    assert.equal(first.text, "Search { page: 2, active: false, tags: [ 'a' ] } 2");
    assert.deepEqual(refusedPaths(second), ['$.page']);
  });

  test('so are the fields of an upload', async () => {
    const onExpress = platform === 'express' ? [FileInterceptor('file')] : [];
    @Controller()
    class Uploads {
      @Post() @UseInterceptors(...onExpress) upload(@Body() search: Search) {
        return shown(search.page, search.tags);
      }
    }
    const prepare = (app: any) =>
      platform === 'fastify' && app.register(multipart, { attachFieldsToBody: 'keyValues' });
    await withServer(platform, { imports, controllers: [Uploads], prepare }, async ({ call }) => {
      const form = new FormData();
      form.set('page', '2');
      form.set('tags', 'a');
      form.set('file', new Blob(['contents']), 'a.txt');
      assert.equal((await call('POST /', form)).text, "2 [ 'a' ]");
      form.set('page', '0');
      assert.deepEqual(refusedPaths(await call('POST /', form)), ['$.page']);
    });
  });

  test('a parameter with a pipe of its own is left to it, and other decorators are left alone', async () => {
    assert.equal(await text('GET /own/7?n=1&ids=2'), "{ marked: '7' } 1 20 [ 2 ] 'a caller' 'object'");
    assert.equal(await text('POST /route-pipe', [{ login_name: 'a' }]), "'a'");
  });

  test('DefaultValuePipe checks nothing, so the value is still read', async () => {
    assert.match(await text('GET /own/7?n=1&size=5'), / 1 5 /);
    assert.deepEqual(await refused('GET /own/7?n=1&size=many'), ['$.size']);
  });

  test(
    'a schema checks its parameter, with or without the global pipe for it',
    { skip: VERSION < 12 },
    async () => {
      @Controller()
      class Schemas {
        @Post() create(@Body({ schema: standardSchema(shape({ n: int() })) }) body: object) {
          return shown(body);
        }
      }
      for (const pipes of [[], [new common.StandardSchemaValidationPipe()]]) {
        const prepare = (app: any) => app.useGlobalPipes(...pipes);
        await withServer(
          platform,
          { imports, controllers: [Schemas], prepare },
          async ({ call, warnings }) => {
            assert.equal((await call('POST /', { n: 1, other: 2 })).text, '{ n: 1 }');
            assert.equal((await call('POST /', { n: 'one' })).status, 400);
            assert.deepEqual(warnings, []);
          },
        );
      }
    },
  );

  test('inherited, request-scoped, versioned and prefixed routes are read', async () => {
    const prepare = (app: any) => app.setGlobalPrefix('api').enableVersioning();
    await withServer(
      platform,
      { imports, controllers: [Inherited, Scoped], providers: [Session], prepare },
      async ({ call }) => {
        for (const path of ['/api/inherited', '/api/scoped']) {
          assert.equal((await call(`POST ${path}`, { login_name: 'a' })).text, "'a'");
          assert.deepEqual(refusedPaths(await call(`POST ${path}`, {})), ['$.login_name']);
          assert.deepEqual(refusedPaths(await call(`POST ${path}/all`, [{}])), ['$[0].login_name']);
        }
        assert.equal((await call('GET /api/v2/scoped?n=1')).text, '1');
      },
    );
  });

  test("the application's other global pipes see the plain data first", async () => {
    const renaming = { transform: (value: any) => ({ login_name: value.name }) };
    await withServer(
      platform,
      { imports, controllers: [Inherited], prepare: (app) => app.useGlobalPipes(renaming) },
      async ({ call }) => assert.equal((await call('POST /inherited', { name: 'a' })).text, "'a'"),
    );
  });

  test('applications that share a controller each keep their own options', async () => {
    const body = { login_name: 'a', other: 1 };
    for (const options of [{ unknownMembers: 'error' as const }, { serializer: JsonSerializer.strict }]) {
      await withServer(
        platform,
        { imports: [JsonModule.forRoot(options)], controllers: [Routes] },
        async ({ call }) => {
          assert.deepEqual(refusedPaths(await call('POST /user', body)), ['$.other']);
          assert.equal((await server.call('POST /user', body)).status, 201);
        },
      );
    }
  });

  test('without the module, only the decorators read', async () => {
    await withServer(platform, { controllers: [Routes] }, async ({ call }) => {
      assert.equal((await call('POST /user', { other: 1 })).text, '{ other: 1 }');
      assert.deepEqual(refusedPaths(await call('POST /users', [{}])), ['$[0].login_name']);
      assert.equal((await call(`GET /typed/${GUID}?role=admin`)).text, `'${GUID}' 'admin' [] undefined null`);
    });
  });

  test('a client is told nothing of the server, and at most 32 kB, by the module, its factory and JsonPipe', async () => {
    const exceptionFactory = (issues: unknown) => new common.BadRequestException({ issues });
    const options = { unknownMembers: 'error' as const };
    const setups = [
      { imports: [JsonModule.forRoot(options)] },
      { imports: [JsonModule.forRoot({ ...options, exceptionFactory })] },
      { prepare: (app: any) => app.useGlobalPipes(new JsonPipe(options)) },
    ];
    const longKeys = Object.fromEntries(
      Array.from({ length: 90 }, (_, index) => [`${index}`.padEnd(1000, 'k'), 1]),
    );
    for (const setup of setups) {
      await withServer(platform, { ...setup, controllers: [Routes] }, async ({ call }) => {
        for (const body of [{ host: 'db' }, { host: 'db', sizes: ['1'] }, { other: 1 }, longKeys]) {
          const answer = await call('POST /fragile', body);
          assert.notDeepEqual(refusedPaths(answer), []);
          assert.doesNotMatch(answer.text, /postgres|Fragile|coerce|unknownMembers/);
          assert.ok(Buffer.byteLength(answer.text) <= 32_000);
        }
      });
    }
    assert.doesNotMatch(await text('POST /user', '{ /* */ }'), /syntax:|jsonc/);
  });

  test('exceptionFactory makes the exception for bad data and for bad syntax', async () => {
    const errors: unknown[] = [];
    const json = JsonModule.forRoot({
      async exceptionFactory(issues, error) {
        errors.push(error);
        return new UnprocessableEntityException({ codes: issues.map(({ code }) => code) });
      },
    });
    await withServer(platform, { imports: [json], controllers: [Routes] }, async ({ call }) => {
      const answer = await call('POST /user', {});
      assert.deepEqual([answer.status, answer.json], [422, { codes: ['missing'] }]);
      assert.ok(errors[0] instanceof JsonMappingError);
      assert.equal((await call('POST /user', '{')).status, 422);
    });
  });
});
