// Holds the shop to the document that it serves. No request in the first suite is written by hand.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { DataSource } from 'typeorm';
import { createShop } from '../../src/shop/app.js';
import { reset } from '../../src/shop/database.js';
import { FIRST_USER_ID } from '../../src/shop/user.js';
import { assertValid, Schemas } from './openapi.js';
import { listen, VERSION, type Answer, type Server } from './support.js';

let server: Server;
let document: any;
let schemas: Schemas;

before(async () => {
  server = await listen(await createShop({ logger: false }));
  document = (await server.call('GET /docs-json')).json;
  schemas = new Schemas(document);
});
after(() => server.app.close());

function objectOf(parameters: any[]) {
  return {
    type: 'object',
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}

function formOf(fields: object, schema: any): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields))
    form.append(name, schema.properties[name].format === 'binary' ? new Blob([value]) : String(value));
  return form;
}

/** An operation, with one schema for each part of its requests. */
class Operation {
  readonly parts: Record<string, object>;
  readonly #isForm: boolean;

  constructor(
    readonly route: string,
    readonly declared: any,
  ) {
    const [[mediaType, body] = []] = Object.entries<any>(declared.requestBody?.content ?? {});
    const parametersIn = (place: string) =>
      objectOf(declared.parameters.filter((each: any) => each.in === place));
    this.parts = {
      path: parametersIn('path'),
      query: parametersIn('query'),
      ...(body && { body: body.schema }),
    };
    this.#isForm = mediaType === 'multipart/form-data';
  }

  /** Whether a value arrives as it is. A URL and a form have only text, and a path has every parameter. */
  canSend(part: string, value: any, label: string): boolean {
    if (part === 'body' && !this.#isForm) return true;
    if (typeof value !== 'object' || (part === 'path' && label.endsWith('is missing'))) return false;
    const { properties } = this.parts[part] as any;
    const becomesPlainText = ([name, each]: [string, unknown]) =>
      each === true &&
      properties[name].type === 'string' &&
      !properties[name].enum &&
      properties[name].format !== 'uuid';
    return !Object.entries(value).some(becomesPlainText);
  }

  /** Sends the samples, with `changed` in the place of some, and checks the reply against the document. */
  async send(changed: object): Promise<Answer> {
    const samples = Object.entries(this.parts).map(([part, schema]) => [part, schemas.sampleOf(schema)]);
    const { path, query, body } = { ...Object.fromEntries(samples), ...changed };
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      [value].flat().map((each) => [name, String(each)]),
    );
    const url = this.route.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(path[name]));
    const sent = this.#isForm ? formOf(body, this.parts.body) : JSON.stringify(body);
    const answer = await server.call(`${url}?${new URLSearchParams(pairs)}`, sent);

    const response = this.declared.responses[answer.status];
    assert.ok(response, `${this.route} does not list the status ${answer.status}: ${answer.text}`);
    const { schema } = response.content[answer.headers.get('content-type')!.split(';')[0]];
    assert.equal(schemas.errorsOf(schema, answer.json), undefined, `${this.route} replied ${answer.text}`);
    if (answer.status < 300 && !this.route.startsWith('GET')) await reset(server.app.get(DataSource));
    return answer;
  }
}

function operations(): Operation[] {
  return Object.entries<object>(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(
      ([method, declared]) => new Operation(`${method.toUpperCase()} ${path}`, declared),
    ),
  );
}

describe(`the shop's document, on NestJS ${VERSION}`, () => {
  it('is valid OpenAPI', () => assertValid(document));

  it('is shown by Swagger UI', async () => {
    assert.match((await server.call('GET /docs')).text, /swagger-ui/);
  });

  it('has examples that every operation accepts', async () => {
    assert.equal(operations().length, 8);
    for (const operation of operations()) {
      const { status, text } = await operation.send({});
      assert.ok(status < 300, `${operation.route}: ${text}`);
    }
  });

  it('states just the rules that the server holds requests to', async (test) => {
    const counts = { kept: 0, broken: 0 };
    for (const operation of operations()) {
      for (const [part, schema] of Object.entries(operation.parts)) {
        for (const { label, value, isValid } of schemas.candidatesOf(schema)) {
          if (!operation.canSend(part, value, label)) continue;
          const title = `${operation.route}, ${part}${label}`;
          assert.equal(schemas.errorsOf(schema, value) === undefined, isValid, `by the document, ${title}`);
          const { status, text } = await operation.send({ [part]: value });
          assert.ok(isValid ? status < 300 : status === 400, `${title} gave ${status}: ${text}`);
          counts[isValid ? 'kept' : 'broken']++;
        }
      }
    }
    test.diagnostic(JSON.stringify(counts));
    assert.ok(counts.kept > 50 && counts.broken > 100, JSON.stringify(counts));
  });

  it('describes the replies for an unknown id and for a taken address', async () => {
    const id = '00000000-0000-4000-8000-000000000000';
    for (const operation of operations().filter(({ route }) => route.includes('{id}')))
      assert.equal((await operation.send({ path: { id } })).status, 404);
    const signUp = operations().find(({ route }) => route === 'POST /users')!;
    const body = { ...schemas.sampleOf(signUp.parts.body), email: ' First@Example.com' };
    assert.equal((await signUp.send({ body })).status, 409);
  });
});

describe(`the shop, on NestJS ${VERSION}`, () => {
  it('changes only the members that a PATCH names, and never the id', async () => {
    const route = `/users/${FIRST_USER_ID}`;
    const address = { street: '1 Harbour Road', city: 'Bergen', country: 'NO' };
    await server.call(`PATCH ${route}`, { plan: 'plus', address });
    await server.call(`PATCH ${route}`, { name: 'Renamed', id: 'other' });
    const { createdAt, ...user } = (await server.call(`GET ${route}`)).json;
    assert.ok(Date.parse(createdAt) > 0);
    assert.deepEqual(user, {
      id: FIRST_USER_ID,
      email: 'first@example.com',
      name: 'Renamed',
      plan: 'plus',
      address,
    });
    assert.equal((await server.call(`PATCH ${route}`, { address: null })).json.address, null);
  });

  it('lists by a query, a page at a time', async () => {
    for (const name of ['Tea A', 'Tea B', 'Tea C'])
      await server.call('POST /users', {
        name,
        email: `${name.at(-1)}@example.com`,
        password: 'a long passphrase',
      });
    const { items, total } = (await server.call('GET /users?search=Tea&pageSize=2&page=2')).json;
    assert.deepEqual([items.map(({ name }: any) => name), total], [['Tea C'], 3]);
    assert.equal((await server.call('GET /orders?status=shipped')).json.total, 0);
    assert.equal((await server.call('GET /orders?status=shipped&status=open')).json.items[0].totalCents, 900);
  });
});
