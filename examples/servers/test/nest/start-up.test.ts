import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  Post,
  Query,
  Scope,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import { IsEmail, IsOptional, ValidateNested } from 'class-validator';
import { guid, JsonMember, JsonModelError, JsonObject, typeParameter } from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import {
  JsonBody,
  JsonInterceptor,
  JsonModule,
  JsonParam,
  JsonPipe,
  JsonReply,
  type JsonModuleOptions,
} from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Search, User } from './models.js';
import { onEachPlatform, shown, withServer, type Setup } from './support.js';

class Older {
  @IsEmail() @Type(() => String) email!: string;
}

interface Note {
  text: string;
}

@JsonObject()
class Wrong {
  @JsonMember(String, { name: 'same' }) first!: string;
  @JsonMember(String, { name: 'same' }) second!: string;
}

@JsonObject()
class Page<T> {
  @JsonMember([typeParameter('T')]) items!: T[];
}

@Controller()
class Unchecked {
  @Post('older') older(@Body() older: Older) {
    return shown(older);
  }
  @Post('list') list(@Body() users: User[]) {
    return shown(users);
  }
  @Post('note/:id') note(
    @Param('id') id: number,
    @Body() note: Note,
    @Query('sort') sort: string | string[],
  ) {
    return shown(id, note, sort);
  }
  @Post('user') user(@Body() user: User) {
    return shown(user instanceof User);
  }
}

@Controller('users')
class Users {
  @Post() create(@Body() user: User) {
    return user;
  }
}

onEachPlatform('The start-up check of JsonModule', (platform) => {
  /** The messages of the one error that stops an application. */
  async function issuesOf(setup: Setup, options?: JsonModuleOptions): Promise<string[]> {
    const imports = [JsonModule.forRoot(options), ...(setup.imports ?? [])];
    const error = await withServer(platform, { ...setup, imports }, () => {}).catch((thrown) => thrown);
    assert.ok(error instanceof JsonModelError, `it ended with ${error}`);
    for (const { message } of error.issues) assert.ok(error.message.includes(message));
    return error.issues.map(({ message }) => message);
  }

  function assertEachMatches(messages: string[], patterns: RegExp[]) {
    assert.equal(messages.length, patterns.length, messages.join('\n'));
    patterns.forEach((pattern, index) => assert.match(messages[index], pattern));
  }

  const validating = () => ({ fallbackPipe: new ValidationPipe({ whitelist: true }) });

  test('one error names each parameter that would go unchecked, and the fix', async () => {
    const others = [
      /^Unchecked\.list, parameter 0 \(@Body\(\) users\): .*array.*@JsonBody\(\[Item\]\)/,
      /^Unchecked\.note, parameter 1 \(@Body\(\) note\): .*interface.*@JsonBody\(type\)/,
      /^Unchecked\.note, parameter 2 \(@Query\('sort'\) sort\): .*@JsonQuery\('sort', type\)/,
    ];
    assertEachMatches(await issuesOf({ controllers: [Unchecked] }), [
      /^Unchecked\.older, .*Older has no model.*fallbackPipe/,
      ...others,
    ]);
    assertEachMatches(await issuesOf({ controllers: [Unchecked] }, validating()), others);
  });

  test('it also sees inherited routes, and parameters without emitted types', async () => {
    @Controller()
    class Heir extends Unchecked {}
    assert.match((await issuesOf({ controllers: [Heir] }))[0], /^Heir\.older/);

    @Controller()
    class Untyped {
      @Get() find(@Query('n') n: number) {
        return n;
      }
    }
    Reflect.deleteMetadata('design:paramtypes', Untyped.prototype, 'find');
    assertEachMatches(await issuesOf({ controllers: [Untyped] }), [
      /emitted no type.*@JsonQuery\('n', type\)/,
    ]);
  });

  test('an exempt controller starts, and its classes are still checked where they can be', async () => {
    const imports = [JsonModule.forRoot({ unchecked: [Unchecked], ...validating() })];
    await withServer(platform, { imports, controllers: [Unchecked] }, async ({ call }) => {
      assert.equal((await call('POST /note/x', { any: 1 })).text, "'x' { any: 1 } undefined");
      assert.equal((await call('POST /older', { email: 'no' })).status, 400);
      assert.equal((await call('POST /user', { login_name: 'a' })).text, 'true');
    });
  });

  test('every model error stops it', async () => {
    @Controller()
    class Models {
      @Post('a') read(@Body() wrong: Wrong) {
        return shown(wrong);
      }
      @Post('b') generic(@Body() page: Page<User>) {
        return shown(page);
      }
      @Post('c') listed(@JsonBody([Older]) older: Older[]) {
        return shown(older);
      }
      @Get('d') @JsonReply([Wrong]) declared() {}
      @Get('e') returned(): Wrong {
        return new Wrong();
      }
      @Get('f') @JsonReply(User) @JsonReply(Search) twice() {}
    }
    assertEachMatches(await issuesOf({ controllers: [Models] }), [
      /^Models\.read, parameter 0.*"same"/,
      /^Models\.generic, parameter 0.*generic/,
      /^Models\.listed, parameter 0.*Older has neither a model nor a converter/,
      /^Models\.declared, its reply.*"same"/,
      /^Models\.returned, its reply.*"same"/,
      /^Models\.twice: .*two @JsonReply/,
    ]);
  });

  test('so does a global ValidationPipe, however it is registered', async () => {
    class Strict extends ValidationPipe {}
    for (const setup of [
      { prepare: (app: any) => app.useGlobalPipes(new ValidationPipe()) },
      { providers: [{ provide: APP_PIPE, useClass: Strict }] },
      { providers: [{ provide: APP_PIPE, useFactory: () => new ValidationPipe() }] },
      { providers: [{ provide: APP_PIPE, useClass: ValidationPipe, scope: Scope.REQUEST }] },
    ]) {
      assertEachMatches(await issuesOf({ controllers: [Users], ...setup }), [
        /global ValidationPipe.*fallbackPipe.*Users\.create, parameter 0/,
      ]);
    }
  });

  test('and a global JsonPipe or JsonInterceptor', async () => {
    const providers = [
      { provide: APP_PIPE, useClass: JsonPipe },
      { provide: APP_INTERCEPTOR, useClass: JsonInterceptor },
    ];
    assertEachMatches(await issuesOf({ controllers: [Users], providers }), [
      /global JsonPipe/,
      /global JsonInterceptor/,
    ]);
  });

  test("a route's ValidationPipe may check a class, but not meet a model, and its other pipes exempt nothing", async () => {
    @Controller()
    @UsePipes(ValidationPipe)
    class Piped {
      @Post('a') older(@Body() older: Older, @Query('n') n: number) {
        return shown(older, n);
      }
      @Post('b') model(@Body() user: User) {
        return user;
      }
      @Post('c') @UsePipes({ transform: (value) => value }) note(@Body() note: Note) {
        return note;
      }
    }
    @Controller()
    class Twice {
      @Post() @UsePipes(JsonPipe) create(@JsonBody(User) user: User) {
        return user;
      }
    }
    assertEachMatches(await issuesOf({ controllers: [Twice] }), [
      /^Twice\.create.*JsonPipe .* would run as well/,
    ]);
    assertEachMatches(await issuesOf({ controllers: [Piped] }), [
      /^Piped\.model.*@UsePipes would run as well/,
      /^Piped\.note/,
    ]);
  });

  test("a route's cache that would store instances stops it", async () => {
    class ByUser extends CacheInterceptor {}
    @Controller('a')
    @UseInterceptors(CacheInterceptor)
    class OnController {
      @Get() find() {}
    }
    @Controller('b')
    class OnMethod {
      @Get() @UseInterceptors(ByUser) find() {}
      @Get('written') @UseInterceptors(ByUser, new JsonInterceptor()) written() {}
    }
    assertEachMatches(
      await issuesOf({ imports: [CacheModule.register()], controllers: [OnController, OnMethod] }),
      [/^OnController\.find: .*CacheInterceptor.*APP_INTERCEPTOR.*@JsonReply/, /^OnMethod\.find: /],
    );
  });

  test("a model that extends one of NestJS's mapped types gets one warning, which names ours", async () => {
    class Omitted extends OmitType(User, ['email']) {
      @JsonMember(Boolean) terms!: boolean;
    }
    class Partly extends PartialType(User) {
      @JsonMember(Boolean) terms!: boolean;
    }
    class Both extends IntersectionType(User, Search) {
      @JsonMember(Boolean) terms!: boolean;
    }
    class Picked extends PickType(User, ['email']) {
      @JsonMember(Boolean) terms = true;
    }
    @Controller()
    class Mapped {
      @Post('a') a(@Body() body: Omitted, @Query() query: Omitted) {
        return [body, query];
      }
      @Post('b') @JsonReply(Both) b(@JsonBody([Partly]) body: Partly[]) {
        return body;
      }
      @Get() async c() {
        return new Picked();
      }
    }
    await withServer(
      platform,
      { imports: [JsonModule.forRoot()], controllers: [Mapped] },
      async ({ call, warnings }) => {
        await call('GET /');
        assertEachMatches(warnings, [
          /^Omitted .*import OmitType from 'jsonloom'/,
          /^Partly .*PartialType/,
          /^Both .*IntersectionType/,
          /^Picked .*PickType/,
        ]);
      },
    );
  });

  test('what the fallback could not check of a model stops it', async () => {
    class Patch extends PartialType(User) {}
    class Holder {
      @ValidateNested() @Type(() => User) user!: User;
      @ValidateNested() @Type(() => Search) searches!: Search[];
      @ValidateNested() @Type(() => Older) others!: Older[];
    }
    @Controller()
    class Halfway {
      @Post('a') patch(@Body() patch: Patch) {
        return patch;
      }
      @Post('b') hold(@Body() holder: Holder) {
        return holder;
      }
    }
    assertEachMatches(await issuesOf({ controllers: [Halfway] }, validating()), [
      /^Halfway\.patch.*no rules.*import PartialType from 'jsonloom'/,
      /^Halfway\.hold.*Holder\.user holds the model User/,
      /^Halfway\.hold.*Holder\.searches holds the model Search/,
    ]);
  });

  test("a model's remaining class-validator rules run, or else it stops", async () => {
    class Contact {
      @JsonMember(String) name!: string;
      @JsonMember(String) @IsEmail() email!: string;
    }
    class Extended extends User {
      @IsOptional() @IsEmail() backup?: string;
    }
    @Controller()
    class Contacts {
      @Post() create(@Body() contact: Contact) {
        return shown(contact);
      }
    }
    @Controller()
    class Lost {
      @Post('a') list(@JsonBody([Contact]) contacts: Contact[]) {
        return contacts;
      }
      @Post('b') extended(@Body() user: Extended) {
        return user;
      }
    }
    const fallbackPipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
    await withServer(
      platform,
      { imports: [JsonModule.forRoot({ fallbackPipe })], controllers: [Contacts] },
      async ({ call }) => {
        assert.equal(
          (await call('POST /', { name: 'a', email: 'a@example.com' })).text,
          "Contact { name: 'a', email: 'a@example.com' }",
        );
        assert.deepEqual((await call('POST /', { name: 'a', email: 'no' })).json.message, [
          'email must be an email',
        ]);
      },
    );
    await withServer(platform, { imports: [JsonModule.forRoot()], controllers: [Contacts] }, ({ warnings }) =>
      assertEachMatches(warnings, [/rules of Contact would not run/]),
    );
    assertEachMatches(await issuesOf({ controllers: [Lost] }, validating()), [
      /rules of Contact would not run/,
      /Extended\.backup .* would not be read/,
    ]);
  });

  test('the fallback keeps a class that only the adapter knows, and custom decorators that it checked', async () => {
    const FromBody = createParamDecorator((_, context) => context.switchToHttp().getRequest().body);
    @Controller()
    class Kept {
      @Post('a') older(@Body() older: Older) {
        return older;
      }
      @Post('b') custom(@FromBody() older: Older) {
        return older;
      }
    }
    const fallbackPipe = new ValidationPipe({ validateCustomDecorators: true });
    const imports = [JsonModule.forRoot({ annotations: [classTransformer()], fallbackPipe })];
    await withServer(platform, { imports, controllers: [Kept] }, async ({ call }) => {
      for (const path of ['a', 'b'])
        assert.deepEqual((await call(`POST /${path}`, { email: 'no' })).json.message, [
          'email must be an email',
        ]);
    });
  });

  test('a body whose own pipes may not check its class gets a warning', async () => {
    const trimming = { transform: (value: unknown) => value };
    @Controller()
    class Trimmed {
      @Post('a') older(@Body(trimming) older: Older) {
        return older;
      }
      @Post('b') model(@Body(trimming) user: User) {
        return user;
      }
      @Post('c') both(
        @Body(trimming, ValidationPipe) older: Older,
        @Query(trimming, JsonPipe) search: Search,
      ) {
        return [older, search];
      }
    }
    await withServer(
      platform,
      { imports: [JsonModule.forRoot(validating())], controllers: [Trimmed] },
      ({ warnings }) =>
        assertEachMatches(warnings, [
          /^Trimmed\.older.*add a ValidationPipe/,
          /^Trimmed\.model.*add a JsonPipe/,
        ]),
    );
  });

  test('wrong options and arguments are refused at once', async () => {
    assert.throws(
      () => JsonModule.forRoot({ bodyLimit: '1mb' as never }),
      /bodyLimit must be a positive integer/,
    );
    assert.throws(() => JsonModule.forRoot({ fallbackPipe: {} as never }), /fallbackPipe must be a pipe/);
    assert.throws(() => JsonModule.forRoot({ corece: true } as never), /did you mean "coerce"/);
    assert.throws(() => JsonBody(undefined as never), /circular import/);
    assert.throws(() => JsonParam(guid() as never, guid()), /takes a name and a type/);
    assert.throws(() => JsonReply(User, { status: 7 }), /must be an HTTP status/);
    assertEachMatches(await issuesOf({ imports: [JsonModule.forRoot()] }), [/imported twice/]);
  });

  test('without the module, JsonPipe warns once for each class that it passes unchecked', async () => {
    await withServer(
      platform,
      { controllers: [Unchecked], prepare: (app) => app.useGlobalPipes(new JsonPipe()) },
      async ({ call, warnings }) => {
        for (const path of ['older', 'older', 'list', 'user']) await call(`POST /${path}`, {});
        assertEachMatches(warnings, [/^Older has no model, so JsonPipe passes it unchecked/]);
      },
    );
  });
});
