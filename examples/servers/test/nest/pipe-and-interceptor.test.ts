import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Get, Next, Post, Redirect, Req, Res, Sse } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, Query, Resolver } from '@nestjs/graphql';
import { JsonMember, JsonObject, int } from 'jsonloom';
import { JsonInterceptor, JsonPipe } from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { of } from 'rxjs';
import { onEachPlatform, serve, VERSION } from './support.js';

const providers = [
  { provide: APP_PIPE, useClass: JsonPipe },
  { provide: APP_INTERCEPTOR, useClass: JsonInterceptor },
];

@JsonObject({ naming: 'snake_case' })
class User {
  @JsonMember(String) loginName = 'ops';
  @JsonMember(String, { writeOnly: true }) password = 'secret';
}

@InputType()
@JsonObject()
class Range {
  @Field() @JsonMember(int({ min: 1 })) from!: number;
}

@Resolver()
class Search {
  @Query(() => String)
  search(
    @Args('text', { nullable: true }) text: string,
    @Args('since', { nullable: true }) since: Date,
    @Args('range', { nullable: true }) range: Range,
  ): string {
    return [text, since, range instanceof Range ? range.from : range].map(String).join();
  }
}

@Resolver()
class Count {
  @Query('count')
  count(@Args('limit') limit: number): string {
    return String(limit);
  }
}

class Target {
  constructor(readonly url: string) {}
}

class Tick {
  get type() {
    return 'tick';
  }
  get id() {
    return '7';
  }
  get retry() {
    return 50;
  }
  get data() {
    return new User();
  }
}

@Controller()
class Routes {
  @Post('named')
  named(@Body('user') user: User, @Body('label') label: string) {
    return { user, label };
  }

  @Get('piped')
  piped(@Res() response: any) {
    return Readable.from(['piped']).pipe(response.raw ?? response);
  }

  @Get('piped-by-request')
  pipedByRequest(@Req() request: any, @Res() response: any) {
    (response.raw ?? response).end('ended');
    return request;
  }

  @Get('timer')
  timer(@Res() response: any) {
    return setTimeout(() => response.send('later'));
  }

  @Get('next')
  next(@Next() next: () => void) {
    return setTimeout(next);
  }

  @Get('passthrough')
  passthrough(@Res({ passthrough: true }) response: any) {
    response.status(200);
    return new User();
  }

  @Get('moved')
  @Redirect('/nowhere')
  moved() {
    return new Target('/there');
  }

  @Sse('events')
  events() {
    return of(new MessageEvent('joined', { data: new User() }), new Tick(), { data: 'text' });
  }

  @Get('stream')
  stream() {
    return Readable.from([new User()]);
  }
}

onEachPlatform('JsonPipe and JsonInterceptor', (platform) => {
  const server = serve(platform, { controllers: [Routes], providers });

  test('the result of a handler that answers by itself is ignored', async () => {
    assert.equal((await server.call('GET /piped')).text, 'piped');
    assert.equal((await server.call('GET /piped-by-request')).text, 'ended');
    assert.equal((await server.call('GET /timer')).text, 'later');
    if (platform === 'express') assert.equal((await server.call('GET /next')).status, 404);
    assert.deepEqual(server.errors, []);
  });

  test('with passthrough it is still written', async () => {
    assert.equal((await server.call('GET /passthrough')).text, '{"login_name":"ops"}');
  });

  test('the result of a redirect is left to NestJS', async () => {
    assert.equal((await server.call('GET /moved')).headers.get('location'), '/there');
  });

  test('an event keeps the fields that its class has getters for', async () => {
    const events = (await server.call('GET /events')).text.trim().split('\n\n');
    assert.equal(events[0], 'event: joined\nid: 1\ndata: {"login_name":"ops"}');
    assert.equal(events[1], 'event: tick\nid: 7\nretry: 50\ndata: {"login_name":"ops"}');
    assert.match(events[2], /data: text$/);
  });

  test('the items of a stream are written', { skip: VERSION < 12 }, async () => {
    assert.equal((await server.call('GET /stream')).text.trim(), '{"login_name":"ops"}');
  });

  const codeFirst = serve(platform, {
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })],
    controllers: [Routes],
    providers: [...providers, Search],
  });
  const schemaFirst = serve(platform, {
    imports: [
      GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs: 'type Query { count(limit: Int): String }' }),
    ],
    providers: [...providers, Count],
  });
  const ask = async (query: string, { call } = codeFirst) => (await call('POST /graphql', { query })).json;

  test('a null or omitted GraphQL argument passes', async () => {
    assert.deepEqual(await ask('{ search }'), { data: { search: 'undefined,undefined,undefined' } });
    assert.deepEqual(await ask('{ search(text: null, since: null, range: null) }'), {
      data: { search: 'null,null,null' },
    });
    assert.deepEqual(await ask('{ count(limit: null) }', schemaFirst), { data: { count: 'null' } });
  });

  test('a GraphQL argument that is given is still read', async () => {
    assert.equal((await ask('{ search(text: "a", range: { from: 2 }) }')).data.search, 'a,undefined,2');
    assert.match(JSON.stringify(await ask('{ search(range: { from: 0 }) }')), /expected at least 1/);
  });

  test('beside GraphQL, a null or absent property of an HTTP body is still refused', async () => {
    for (const body of [{}, { user: null }, { user: {}, label: null }])
      assert.equal((await codeFirst.call('POST /named', body)).status, 400);
  });
});
