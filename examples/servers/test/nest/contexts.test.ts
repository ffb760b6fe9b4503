import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { HttpAdapterHost, NestFactory } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { MessagePattern, Payload, Server } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { Test } from '@nestjs/testing';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { JsonMember, JsonObject, decimal, int } from 'jsonloom';
import { JsonModule } from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { lastValueFrom } from 'rxjs';
import { WebSocket } from 'ws';
import { payment, Payment, PAYMENT, User } from './models.js';
import { adapterFor, listen, onEachPlatform, refusedPaths, shown, withServer } from './support.js';

@Controller()
class Payments {
  @Post() create(@Body() payment: Payment) {
    return payment;
  }
  @MessagePattern('echo') echo(@Payload() user: User, @Payload('any') any: object) {
    return [user, any, new User()];
  }
}

@InputType('RangeInput')
@ObjectType()
@JsonObject({ naming: 'snake_case' })
class Range {
  @Field() @JsonMember(int({ min: 1 })) startsAt!: number;
}

@Resolver()
class Ranges {
  @Query(() => Range) range(@Args('range') range: Range) {
    return Object.assign(new Range(), range);
  }
  @Query(() => String) size(@Args('size', { nullable: true }) size: number) {
    return shown(size);
  }
}

/** A transport that takes its messages from the test. */
class InProcess extends Server {
  listen(ready: () => void) {
    ready();
  }
  close() {}
  on() {}
  unwrap<T>() {
    return this as unknown as T;
  }
  async ask(pattern: string, data: unknown): Promise<any> {
    return lastValueFrom(this.transformToObservable(await this.getHandlerByPattern(pattern)!(data)));
  }
}

onEachPlatform('JsonModule in other settings', (platform) => {
  const imports = [JsonModule.forRoot()];

  test('it works in a testing module, for each application made from it', async () => {
    const module = await Test.createTestingModule({ imports, controllers: [Payments] }).compile();
    for (let round = 0; round < 2; round++) {
      const { app, call } = await listen(module.createNestApplication(adapterFor(platform)));
      try {
        assert.equal((await call('POST /', PAYMENT)).text, PAYMENT);
        assert.deepEqual(refusedPaths(await call('POST /', { id: 1 })), ['$.amount']);
      } finally {
        await app.close();
      }
    }
  });

  test('a testing module is checked when its application starts', async () => {
    @Controller()
    class Lists {
      @Post() create(@Body() users: User[]) {
        return users;
      }
    }
    const module = await Test.createTestingModule({ imports, controllers: [Lists] }).compile();
    await assert.rejects(
      module.createNestApplication(adapterFor(platform)).init(),
      /Lists\.create, parameter 0/,
    );
  });

  test('messages are left alone, in a hybrid application and in a microservice', async () => {
    const strategy = new InProcess();
    const assertUntouched = async () => {
      const [user, any, result] = await strategy.ask('echo', { any: 1 });
      assert.deepEqual([user, any, result instanceof User], [{ any: 1 }, 1, true]);
    };
    const prepare = (app: any) =>
      app.connectMicroservice({ strategy }, { inheritAppConfig: true, deferInitialization: true });
    await withServer(platform, { imports, controllers: [Payments], prepare }, async ({ app, call }) => {
      await app.startAllMicroservices();
      await assertUntouched();
      assert.equal((await call('POST /', PAYMENT)).text, PAYMENT);
    });

    @Module({ imports, controllers: [Payments] })
    class Service {}
    const service = await NestFactory.createMicroservice(Service, { strategy, logger: false });
    await service.listen();
    await assertUntouched();
    await service.close();
  });

  test('sockets are left alone', async () => {
    @WebSocketGateway()
    class Gateway {
      @SubscribeMessage('echo') echo(@MessageBody() user: User) {
        return [user, new User()];
      }
    }
    const prepare = (app: any) => app.useWebSocketAdapter(new WsAdapter(app.getHttpServer()));
    await withServer(platform, { imports, providers: [Gateway], prepare }, async ({ app }) => {
      const socket = new WebSocket((await app.getUrl()).replace('http', 'ws'));
      await once(socket, 'open');
      socket.send('{"event":"echo","data":{"any":1}}');
      const [message] = await once(socket, 'message');
      socket.terminate();
      assert.equal(`${message}`, '[{"any":1},{"password":"secret"}]');
    });
  });

  test("the module follows the decorators of either build, and records each route's contract", async () => {
    const { JsonBody, JsonPipe, JsonQuery, JsonReply } = createRequire(process.argv[1])('jsonloom/nest');
    const [page, payments] = [{ type: int(), default: 1 }, [Payment]];
    @Controller()
    class Mixed {
      @Post('a')
      @JsonReply(payments, { status: 202 })
      a(@JsonBody(payments) body: Payment[], @JsonQuery('page', page) size: number) {
        return body.slice(0, size);
      }
      @Post('b') b(
        @Body('id', new JsonPipe(BigInt)) id: bigint,
        @Body('amount', new JsonPipe(decimal())) amount: string,
      ): Payment {
        return Object.assign(payment(), { id, amount });
      }
    }
    let routes: unknown;
    const prepare = (app: any) =>
      (routes = app.getHttpAdapter()[Symbol.for('jsonloom.nest.contract')].routes());
    await withServer(platform, { imports, controllers: [Mixed], prepare }, async ({ call }) => {
      assert.equal((await call('POST /a', `[${PAYMENT}]`)).text, `[${PAYMENT}]`);
      assert.equal((await call('POST /b', PAYMENT)).text, PAYMENT);
    });
    assert.deepEqual(routes, [
      {
        controller: Mixed,
        method: 'a',
        status: 202,
        groups: undefined,
        parameters: [
          { index: 0, source: 'body', name: undefined, member: { type: payments } },
          { index: 1, source: 'query', name: 'page', member: page },
        ],
        replies: [{ status: 202, type: payments, isInferred: false }],
      },
      {
        controller: Mixed,
        method: 'b',
        status: 201,
        groups: undefined,
        parameters: [
          { index: 0, source: 'body', name: 'id', member: { type: BigInt } },
          { index: 1, source: 'body', name: 'amount', member: { type: decimal() } },
        ],
        replies: [{ status: 201, type: Payment, isInferred: true }],
      },
    ]);
  });

  test('GraphQL is left alone', async () => {
    const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true });
    await withServer(platform, { imports: [graphql, ...imports], providers: [Ranges] }, async ({ call }) => {
      const query = '{ range(range: { startsAt: 0 }) { startsAt } size(size: null) }';
      assert.deepEqual((await call('POST /graphql', { query })).json.data, {
        range: { startsAt: 0 },
        size: 'null',
      });
      const large = { query: 'query ($size: Float) { size(size: $size) }', variables: { size: 1e20 } };
      assert.deepEqual((await call('POST /graphql', large)).json.data, { size: '100000000000000000000' });
    });
  });

  test('an endpoint that another module adds gets the numbers of JSON.parse', async () => {
    @Module({})
    class Endpoint {
      constructor(readonly host: HttpAdapterHost) {}
      onModuleInit() {
        this.host.httpAdapter.post(
          '/other',
          (request: any, response: any) => void response.send(shown(request.body)),
        );
      }
    }
    await withServer(platform, { imports: [Endpoint, ...imports] }, async ({ call }) =>
      assert.equal((await call('POST /other', PAYMENT)).text, '{ id: 9007199254740992, amount: 19.9 }'),
    );
  });
});
