import {
  Body,
  Controller,
  Get,
  HttpCode,
  Module,
  Param,
  Post,
  Query,
  SerializeOptions,
  UploadedFile,
  ValidationPipe,
  Version,
  VersioningType,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  ApiBody,
  ApiConsumes,
  ApiExcludeEndpoint,
  ApiExtraModels,
  ApiHideProperty,
  ApiOkResponse,
  ApiOperation,
  ApiParam,
  ApiProperty,
  ApiQuery,
  ApiResponse,
  ApiSchema,
  DocumentBuilder,
  getSchemaPath,
  SwaggerModule,
  type SwaggerDocumentOptions,
} from '@nestjs/swagger';
import {
  generic,
  guid,
  int,
  JsonMember,
  JsonModelError,
  JsonObject,
  nullable,
  number,
  recordOf,
  string,
  typeParameter,
  type JsonType,
  type Ref,
} from 'jsonloom';
import { JsonBody, JsonModule, JsonParam, JsonQuery, JsonReply } from 'jsonloom/nest';
import { createDocument } from 'jsonloom/swagger';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertValid } from './openapi.js';
import { adapterFor, onEachPlatform, VERSION } from './support.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const jsonOf = (message: any) => message.content['application/json'].schema;
const namesIn = (document: any) => Object.keys(document.components.schemas).sort();
const TEXT = { type: 'string' };

@JsonObject()
class Address {
  @JsonMember(string({ minLength: 1 }), { aliases: ['town'] }) city!: string;
  @JsonMember(String, { optional: true }) zipCode?: string;
  @JsonMember(BigInt) plot!: bigint;
}

@JsonObject({ description: 'Someone' })
class User {
  @JsonMember(guid(), { readOnly: true }) id!: string;
  @JsonMember(string({ minLength: 12 }), { writeOnly: true }) password!: string;
  @JsonMember(Address) address!: Address;
  @JsonMember(String, { groups: ['admin'] }) remark!: string;
}

@JsonObject()
class Team {
  @JsonMember([User]) users!: User[];
  @JsonMember(() => Team, { optional: true }) parent?: Ref<Team>;
}

@JsonObject()
class Page<T> {
  @JsonMember([typeParameter('T')]) items!: T[];
}

interface Setup {
  readonly module?: object;
  readonly imports?: Type[];
  readonly version?: string;
  readonly options?: SwaggerDocumentOptions;
  readonly prepare?: (app: any) => void;
}

onEachPlatform('createDocument', (platform) => {
  async function withApp<Result>(metadata: object, use: (app: any) => Result): Promise<Result> {
    @Module(metadata)
    class Application {}
    const app = await NestFactory.create(Application, adapterFor(platform), {
      logger: false,
      abortOnError: false,
    });
    try {
      return use(app);
    } finally {
      await app.close();
    }
  }

  /** Our document, which has to be valid, and Swagger's own, which ours must leave as it was. */
  async function documentsOf(controllers: Type[], setup: Setup = {}): Promise<[ours: any, swaggers: any]> {
    const imports = [JsonModule.forRoot(setup.module), ...(setup.imports ?? [])];
    const config = new DocumentBuilder().setOpenAPIVersion(setup.version ?? '3.0.0').build();
    const [before, ours, later] = await withApp({ imports, controllers }, (app) => {
      setup.prepare?.(app);
      const makers = [SwaggerModule.createDocument, createDocument, SwaggerModule.createDocument];
      return makers.map((make) =>
        JSON.parse(JSON.stringify(make.call(SwaggerModule, app, config, setup.options))),
      );
    });
    assert.deepEqual(later, before);
    assert.doesNotMatch(JSON.stringify(ours), /jsonloom/);
    await assertValid(ours);
    return [ours, before];
  }

  it('has two components for a class whose directions differ at any depth, and else one', async () => {
    @Controller()
    class Teams {
      @Post() create(@Body() team: Team): Team {
        return team;
      }
    }
    const [document] = await documentsOf([Teams], { module: { naming: 'snake_case' } });
    const { post } = document.paths['/'];
    assert.deepEqual(
      [jsonOf(post.requestBody), jsonOf(post.responses[201])],
      [ref('TeamInput'), ref('Team')],
    );
    const teamOf = (suffix: string) => ({
      type: 'object',
      properties: { users: { type: 'array', items: ref(`User${suffix}`) }, parent: ref(`Team${suffix}`) },
      required: ['users'],
    });
    assert.deepEqual(document.components.schemas, {
      Team: teamOf(''),
      TeamInput: teamOf('Input'),
      User: {
        type: 'object',
        description: 'Someone',
        properties: { id: { ...TEXT, format: 'uuid', readOnly: true }, address: ref('Address') },
        required: ['address'],
      },
      UserInput: {
        type: 'object',
        description: 'Someone',
        properties: { password: { ...TEXT, minLength: 12, writeOnly: true }, address: ref('Address') },
        required: ['password', 'address'],
      },
      Address: {
        type: 'object',
        properties: {
          city: { ...TEXT, minLength: 1 },
          zip_code: TEXT,
          plot: { type: 'integer', format: 'int64' },
        },
        required: ['city', 'plot'],
      },
    });
  });

  it('turns a model into parameters, and keeps what is stated of them', async () => {
    @JsonObject()
    class Filter {
      @JsonMember(int({ min: 1 }), { default: 1, description: 'From 1' }) page!: number;
      @JsonMember([String]) tags!: string[];
      @JsonMember(Date, { optional: true, deprecated: true }) since?: Date;
    }
    @JsonObject()
    class Place {
      @JsonMember(int()) shelf!: number;
    }
    @Controller()
    class Things {
      @Get(':shelf/:id')
      @ApiQuery({ name: 'page', type: Number, description: 'Stated' })
      @ApiParam({ name: 'id', description: 'The id' })
      list(
        @Query() filter: Filter,
        @Param() place: Place,
        @JsonParam('id', guid()) id: string,
        @JsonQuery('near', nullable(int())) near: unknown,
      ) {
        return [filter, place, id, near];
      }

      @Get('free') free(@JsonQuery(recordOf(int())) counts: object) {
        return counts;
      }

      @Get('stated') @ApiQuery({ type: Place }) stated() {}
    }
    const [{ paths, components }] = await documentsOf([Things]);
    const byName = paths['/{shelf}/{id}'].get.parameters.map(({ name, ...fields }: any) => [name, fields]);
    assert.deepEqual(Object.fromEntries(byName), {
      page: {
        in: 'query',
        required: false,
        description: 'Stated',
        schema: { type: 'integer', minimum: 1, default: 1 },
      },
      tags: { in: 'query', required: true, schema: { type: 'array', items: TEXT } },
      since: { in: 'query', required: false, deprecated: true, schema: { ...TEXT, format: 'date-time' } },
      near: { in: 'query', required: false, schema: { type: 'integer' } },
      shelf: { in: 'path', required: true, schema: { type: 'integer' } },
      id: { in: 'path', required: true, description: 'The id', schema: { ...TEXT, format: 'uuid' } },
    });
    assert.deepEqual(paths['/free'].get.parameters[0].schema.additionalProperties, { type: 'integer' });
    assert.deepEqual(paths['/stated'].get.parameters, [
      { name: 'shelf', in: 'query', required: true, schema: { type: 'integer' } },
    ]);
    assert.deepEqual(components.schemas, {});
  });

  it('describes lists, single fields, forms and uploads', async () => {
    @JsonObject()
    class Upload {
      @JsonMember(String) caption!: string;
      @ApiProperty({ type: 'string', format: 'binary' }) file: unknown;
    }
    @Controller()
    class Bodies {
      @Post('list') @ApiBody({ description: 'Some' }) list(@JsonBody([User]) users: User[]) {
        return users;
      }

      @Post('fields') fields(@Body('user') user: User, @Body('note') note: string) {
        return [user, note];
      }

      @Post('form') @ApiConsumes('application/x-www-form-urlencoded') form(@Body() address: Address) {
        return address;
      }

      @Post('upload') upload(@Body() upload: Upload, @UploadedFile() file: unknown) {
        return [upload, file];
      }
    }
    const [{ paths, components }] = await documentsOf([Bodies], { module: { unknownMembers: 'error' } });
    const bodyOf = (path: string) => paths[path].post.requestBody;
    assert.equal(bodyOf('/list').description, 'Some');
    assert.deepEqual(jsonOf(bodyOf('/list')), { type: 'array', items: ref('UserInput') });
    assert.deepEqual(jsonOf(bodyOf('/fields')), {
      type: 'object',
      properties: { user: ref('UserInput'), note: TEXT },
      required: ['user'],
    });
    assert.deepEqual(bodyOf('/form').content, {
      'application/x-www-form-urlencoded': { schema: ref('Address') },
    });
    assert.deepEqual(bodyOf('/upload').content, { 'multipart/form-data': { schema: ref('UploadInput') } });
    assert.deepEqual(components.schemas.UploadInput, {
      type: 'object',
      properties: { caption: TEXT, file: { ...TEXT, format: 'binary' } },
      required: ['caption', 'file'],
      additionalProperties: false,
    });
  });

  it('describes replies by status, with generic classes and groups', async () => {
    @Controller()
    class Replies {
      @Post('later')
      @JsonReply(generic(Page, { T: User }), { status: 202 })
      @JsonReply(Address, { status: 409 })
      later() {}

      @Get('stated')
      @ApiOkResponse({ description: 'Found' })
      @ApiResponse({ status: 410, type: [Address] })
      @JsonReply(User)
      stated() {}

      @Get('admin') @SerializeOptions({ groups: ['admin'] }) @JsonReply(User) admin() {}
      @Post('none') @HttpCode(204) @JsonReply(User) none() {}
    }
    const [document] = await documentsOf([Replies]);
    const { paths, components } = document;
    const later = paths['/later'].post.responses;
    assert.deepEqual(Object.keys(later), ['202', '409']);
    assert.deepEqual([jsonOf(later[202]), jsonOf(later[409])], [ref('Page_User'), ref('Address')]);
    const stated = paths['/stated'].get.responses;
    assert.deepEqual([stated[200].description, jsonOf(stated[200])], ['Found', ref('User')]);
    assert.deepEqual(jsonOf(stated[410]), { type: 'array', items: ref('Address') });
    assert.deepEqual(jsonOf(paths['/admin'].get.responses[200]), ref('User_admin'));
    assert.deepEqual(paths['/none'].post.responses, { 204: { description: '' } });
    assert.deepEqual(namesIn(document), ['Address', 'Page_User', 'User', 'User_admin']);
    assert.deepEqual(components.schemas.User_admin.properties.remark, TEXT);
    // A stored row may be older than the rule, and no request needs this component.
    assert.deepEqual(components.schemas.Address.properties.city, TEXT);
  });

  it("describes the models that Swagger's decorators and older classes name", async () => {
    class Invitation {
      @ApiProperty({ type: () => User }) user!: User;
    }
    class Report {
      @ApiProperty({ type: [User], description: 'All' }) users!: User[];
    }
    @Controller()
    class Older {
      @Post('invite') @ApiOkResponse({ type: Report }) invite(@Body() invitation: Invitation) {
        return invitation;
      }

      @Post('raw')
      @ApiExtraModels(Page, User)
      @ApiBody({ type: User })
      @ApiOkResponse({ schema: { allOf: [{ $ref: getSchemaPath(Page) }, { $ref: getSchemaPath(User) }] } })
      raw() {}
    }
    const setup = { module: { fallbackPipe: ValidationPipe }, options: { extraModels: [Team] } };
    const [document, before] = await documentsOf([Older], setup);
    const { schemas } = document.components;
    assert.deepEqual(schemas.Invitation.properties.user, ref('UserInput'));
    assert.deepEqual(schemas.Report, before.components.schemas.Report);
    assert.deepEqual(jsonOf(document.paths['/raw'].post.requestBody), ref('UserInput'));
    assert.deepEqual(jsonOf(document.paths['/raw'].post.responses[200]), {
      allOf: [ref('Page'), ref('User')],
    });
    assert.deepEqual(schemas.Page.properties.items, { type: 'array', items: {} });
    assert.deepEqual(namesIn(document), [
      'Address',
      'Invitation',
      'Page',
      'Report',
      'Team',
      'TeamInput',
      'User',
      'UserInput',
    ]);
  });

  it("gives Swagger's own document for an application that has not moved", async () => {
    class Note {
      @ApiProperty({ example: 'a', nullable: true }) text!: string;
      @ApiProperty({ enum: ['a', 'b'], enumName: 'Kind' }) kind!: string;
    }
    @Controller('notes')
    @ApiResponse({ status: 403, type: Note })
    class Notes {
      @Post(':id') @ApiOkResponse({ type: Note }) put(@Param('id') id: number, @Body() note: Note) {
        return [id, note];
      }

      @Get() list(@Query() like: Note, @Query('q') q: string) {
        return [like, q];
      }
    }
    const [ours, swaggers] = await documentsOf([Notes], { module: { fallbackPipe: ValidationPipe } });
    assert.deepEqual(ours, swaggers);
  });

  it('keeps the notes and rules of @ApiProperty and @ApiSchema on a model', async () => {
    @ApiSchema({ name: 'Memo', description: 'Stated' })
    @JsonObject({ naming: 'snake_case' })
    class Note {
      @ApiProperty({ description: 'Words', example: 'Hello', maxLength: 9, minLength: 5 })
      @JsonMember(string({ minLength: 1 }))
      fullText!: string;

      @ApiProperty() neverSent!: string;
    }
    const [{ components }] = await documentsOf([], { options: { extraModels: [Note] } });
    const full_text = { ...TEXT, minLength: 1, maxLength: 9, description: 'Words', example: 'Hello' };
    assert.deepEqual(components.schemas, {
      Memo: { type: 'object', description: 'Stated', properties: { full_text }, required: ['full_text'] },
    });
  });

  it("takes comments and what is sure to be sent from Swagger's compiler plugin", async () => {
    @JsonObject()
    class Ticket {
      @JsonMember(int(), { readOnly: true }) id!: number;
      @ApiHideProperty() @JsonMember(String, { optional: true }) trace?: string;

      static _OPENAPI_METADATA_FACTORY() {
        return { id: { required: true, type: () => Number, description: 'A comment' } };
      }
    }
    @Controller()
    class Tickets {
      @Get() @ApiResponse({ status: 200, type: Object }) @JsonReply(Ticket) find() {}
      @Get('all') @ApiResponse({ status: 200, type: [Ticket] }) all() {}
    }
    const [{ paths, components }] = await documentsOf([Tickets]);
    assert.deepEqual(jsonOf(paths['/'].get.responses[200]), ref('Ticket'));
    const id = { type: 'integer', readOnly: true, description: 'A comment' };
    const properties = VERSION === 12 ? { id } : { id, trace: TEXT };
    assert.deepEqual(components.schemas, { Ticket: { type: 'object', properties, required: ['id'] } });
  });

  it('names a type that holds itself without a class', async () => {
    const tree: JsonType = recordOf(() => tree);
    @Controller()
    class Trees {
      @Post() @JsonReply(tree) plant(@JsonBody(tree) given: object) {
        return given;
      }
    }
    const [{ components }] = await documentsOf([Trees]);
    assert.deepEqual(components.schemas, {
      Recursive: { type: 'object', additionalProperties: ref('Recursive') },
    });
  });

  it('gives a hierarchy its discriminator in both directions', async () => {
    @JsonObject({ discriminator: 'kind', tag: 'pet' })
    class Pet {}
    @JsonObject({ tag: 'cat' })
    class Cat extends Pet {
      @JsonMember(int(), { readOnly: true }) lives!: number;
    }
    @Controller()
    class Pets {
      @Post('pet') pet(@Body() pet: Pet): Pet {
        return pet;
      }

      @Post('cat') cat(@Body() cat: Cat): Cat {
        return cat;
      }
    }
    const [document] = await documentsOf([Pets]);
    assert.deepEqual(namesIn(document), ['Cat', 'CatInput', 'Pet', 'PetBase', 'PetInput']);
    for (const suffix of ['', 'Input']) {
      const [pet, cat] = [ref('PetBase'), ref(`Cat${suffix}`)];
      assert.deepEqual(document.components.schemas[`Pet${suffix}`], {
        oneOf: [pet, cat],
        discriminator: { propertyName: 'kind', mapping: { pet: pet.$ref, cat: cat.$ref } },
        example: { kind: 'pet' },
      });
    }
  });

  it('writes null, bounds and examples as each version of OpenAPI does', async () => {
    @JsonObject()
    class Reading {
      @JsonMember(nullable(string({ maxLength: 3 })), { examples: ['a'] }) unit!: string | null;
      @JsonMember(number({ exclusiveMin: 0 })) value!: number;
      @JsonMember(nullable(Address)) place!: Address | null;
    }
    const propertiesIn = async (version: string) =>
      (await documentsOf([], { version, options: { extraModels: [Reading] } }))[0].components.schemas.Reading
        .properties;
    assert.deepEqual(await propertiesIn('3.0.3'), {
      unit: { ...TEXT, maxLength: 3, nullable: true, example: 'a' },
      value: { type: 'number', minimum: 0, exclusiveMinimum: true },
      place: { anyOf: [ref('Address'), { ...TEXT, nullable: true, enum: [null] }] },
    });
    assert.deepEqual(await propertiesIn('3.1.0'), {
      unit: { type: ['string', 'null'], maxLength: 3, examples: ['a'] },
      value: { type: 'number', exclusiveMinimum: 0 },
      place: { anyOf: [ref('Address'), { type: 'null' }] },
    });
  });

  it('keeps classes of one name apart, and leaves an older class its name', async () => {
    @JsonObject({ name: 'User' })
    class Namesake {
      @JsonMember(String) nick!: string;
    }
    class UserInput {
      @ApiProperty() older!: string;
    }
    const [document] = await documentsOf([], { options: { extraModels: [User, Namesake, UserInput] } });
    const keysOf = (name: string) => Object.keys(document.components.schemas[name].properties);
    assert.deepEqual(['User', 'User2', 'UserInput', 'UserInput2'].map(keysOf), [
      ['id', 'address'],
      ['nick'],
      ['older'],
      ['password', 'address'],
    ]);
  });

  it('finds the route of each operation under prefixes, versions, inheritance and any operationId', async () => {
    class Base {
      @Get(['a', 'b']) @Version(['1', '2']) @JsonReply(User) find() {}
    }
    @Controller('open')
    class Open extends Base {
      @Post() @ApiOperation({ operationId: 'mine' }) @JsonReply(Address) create() {}
      @Get('hidden') @ApiExcludeEndpoint() @JsonReply(Team) hidden() {}
    }
    @Controller('admin')
    @SerializeOptions({ groups: ['admin'] })
    class Admin extends Base {}
    @Controller('outside')
    class Outside {
      @Get() @JsonReply(Team) team() {}
    }
    @Module({ controllers: [Open, Admin] })
    class Included {}
    const [document, before] = await documentsOf([Outside], {
      imports: [Included],
      options: { include: [Included], operationIdFactory: (...parts) => parts.join('-') },
      prepare: (app) => app.setGlobalPrefix('api').enableVersioning({ type: VersioningType.URI }),
    });
    const idsIn = ({ paths }: any) =>
      Object.entries<object>(paths).map(([path, item]) => [path, Object.values(item)[0].operationId]);
    assert.deepEqual(idsIn(document), idsIn(before));
    const replyOf = (path: string) => jsonOf(document.paths[path].get.responses[200]);
    assert.deepEqual(['/api/v1/open/a', '/api/v2/open/b', '/api/v2/admin/a'].map(replyOf), [
      ref('User'),
      ref('User'),
      ref('User_admin'),
    ]);
    assert.deepEqual(jsonOf(document.paths['/api/open'].post.responses[201]), ref('Address'));
    assert.deepEqual(namesIn(document), ['Address', 'User', 'User_admin']);
  });

  it('refuses an application without the module, and a mistake in a model', async () => {
    const config = new DocumentBuilder().build();
    await assert.rejects(
      withApp({}, (app) => createDocument(app, config)),
      /import JsonModule\.forRoot\(\)/,
    );
    @JsonObject()
    class Broken {
      @JsonMember() items!: string[];
    }
    await assert.rejects(documentsOf([], { options: { extraModels: [Broken] } }), JsonModelError);
  });

  it('puts Reflect back when Swagger throws', async () => {
    @Controller()
    class Any {
      @Get() find() {}
    }
    const [config, { getMetadata, getOwnMetadata }] = [new DocumentBuilder().build(), Reflect];
    const options = { operationIdFactory: () => assert.fail('no id') };
    const metadata = { imports: [JsonModule.forRoot()], controllers: [Any] };
    await assert.rejects(
      withApp(metadata, (app) => createDocument(app, config, options)),
      /no id/,
    );
    assert.deepEqual([Reflect.getMetadata, Reflect.getOwnMetadata], [getMetadata, getOwnMetadata]);
  });
});
