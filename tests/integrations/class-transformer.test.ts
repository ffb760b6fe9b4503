import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as ct from 'class-transformer';
import * as jsonloom from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import ts from 'typescript';
import { issuesOf, read, readError, write, writeError } from '../support/routes.js';
import { compile } from './validators.js';

const { JsonModelError, JsonSerializer, toJsonSchema } = jsonloom;
const source = readFileSync(join(__dirname, 'fixtures/annotated.ts'), 'utf8');

function load(flags) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    ...flags,
  };
  const exported: Record<string, any> = {}; // eslint-disable-line @typescript-eslint/no-explicit-any
  const run = new Function('exports', 'require', ts.transpileModule(source, { compilerOptions }).outputText);
  run(exported, (name) => (name === 'jsonloom' ? jsonloom : ct));
  return exported;
}

const builds = {
  'emitted metadata': load({ emitDecoratorMetadata: true, useDefineForClassFields: false }),
  'emitted metadata and defined fields': load({ emitDecoratorMetadata: true }),
  'no metadata': load({ useDefineForClassFields: false }),
};

const DATE = '2024-02-29T12:00:00.000Z';
const line = { sku: 'A-1', quantity: '2', colour: 'red' };
const order = {
  placedAt: DATE,
  id: 505874924095815700,
  note: null,
  details: { sizes: [1, [2.5, null], { deep: true }], _draft: 1 },
  reminders: [DATE, 86_400_000, null],
  shipTo: { city: 'Utrecht' },
  lines: [line, { sku: 'B-2' }, null],
  batches: [[line], []],
  code: 7,
  gift: 1,
  options: { wrap: true },
  undeclared: ['kept'],
};
const account = {
  _id: 'a1',
  revision: 9,
  createdAt: DATE,
  nickname: 'OPS',
  _cache: 'warm',
  password: 'secret',
  role: 'admin',
  email: 'ops@example.com',
  locale: 'nl-NL',
  language: 'nl',
  toString: 'data',
};
const summary = {
  internal: 'x',
  isDraft: null,
  page_count: 3,
  pages: 4,
  title: 'Atlas',
  token: 't',
  source: 's',
  parts: [{ title: 'Maps' }],
};
const search = { text: ' lamp ', fields: 'a,b', page: '250', from: DATE, ids: '4', key: 'k', era: 'old' };
const card = { kind: 'card', amount: 5, expires: DATE, code: '123' };
const till = {
  last: card,
  all: [{ amount: 1, kind: 'cash' }, card],
  kept: [card],
  method: 'card',
  chosen: card,
};
const stock = { bySku: { a: line }, reserved: [line], shelf: [line], checkedAt: DATE };

const cases: [string, object, object?][] = [
  ['Order', order],
  ['Order', {}],
  ['Order', { placedAt: null, shipTo: null, lines: null }],
  ['Order', order, { excludePrefixes: ['_', 'ship'] }],
  ['Account', { ...account, label: 'x', hidden: 2, greet: 3 }],
  ['Account', account, { groups: ['admin'], version: 1 }],
  ['Account', account, { groups: ['other'], version: 2, excludePrefixes: ['_c'] }],
  ['Account', account, { excludeExtraneousValues: true }],
  ['Account', account, { strategy: 'excludeAll' }],
  ['ServiceAccount', account],
  ['Summary', summary],
  ['Search', search],
  ['Search', search, { groups: ['public'], version: 1 }],
  ['Search', search, { exposeDefaultValues: true, version: 2 }],
  ['Till', till],
  ['Till', { last: null, all: [], method: 'cash', chosen: { amount: 1 } }],
  ['Stock', stock],
  ['Paging', { page: '2', since: DATE, size: '10', other: '1' }, { enableImplicitConversion: true }],
];

describe.each(Object.entries(builds))('the same results as class-transformer, with %s', (_, models) => {
  test.each(cases.map(([name, plain, options = {}]) => ({ name, plain, options })))(
    '$name $options',
    ({ name, plain, options }) => {
      const { groups, ...adapterOptions } = options as ct.ClassTransformOptions;
      const ours = { annotations: [classTransformer(adapterOptions)], groups };
      const theirs = { ...options, exposeUnsetFields: false };
      const text = JSON.stringify(plain);
      const expected = ct.plainToInstance(models[name], JSON.parse(text), theirs);
      const value = read(models[name], text, ours);
      expect(value).toStrictEqual(expected);
      expect(write(value, ours)).toBe(JSON.stringify(ct.instanceToPlain(expected, theirs)));
    },
  );
});

const models = builds['emitted metadata'];
const { Account, Address, Card, Fragile, Line, Offer, Order, Paging, Price, Stock, Summary, Till } = models;
const options = { annotations: [classTransformer()] };
const serializer = new JsonSerializer(options);
const make = (type, fields) => Object.assign(new type(), fields);

test('the values of a Map are converted', () => {
  expect(read(Stock, '{"counts":{"a":"1"}}', options)).toStrictEqual(
    ct.plainToInstance(Stock, { counts: { a: '1' } }),
  );
});

describe('values that are not from JSON', () => {
  test('untyped properties are written by what they hold', () => {
    const details = {
      at: new Date(DATE),
      set: new Set([1]),
      map: new Map([[1, make(Address, {})]]),
      gaps: [undefined],
      none: undefined,
    };
    const value = make(Order, {
      details,
      owner: make(Account, { password: 'x' }),
      placedAt: DATE,
      shipTo: 'address-1',
    });
    expect(write(value, options)).toBe(JSON.stringify(ct.instanceToPlain(value)));
  });

  test('an entity is read into a response class, getters included', () => {
    const entity = new (class {
      parts = new Set([{ title: 'Maps' }]);
      get title() {
        return 'Atlas';
      }
    })();
    expect(serializer.fromPlain(Summary, entity)).toEqual(
      ct.plainToInstance(Summary, entity, { exposeUnsetFields: false }),
    );
    const at = new Date(DATE);
    const copy = serializer.fromPlain(Order, {
      at,
      placedAt: at,
      code: new URL('https://example.com/'),
    }) as typeof Order;
    expect(copy).toMatchObject({ at, placedAt: at, code: 'https://example.com/' });
    expect(copy.at).not.toBe(at);
  });

  test('a row written as a class follows its rules', () => {
    expect(write({ title: 'Atlas', internal: 'x' }, { ...options, type: Summary })).toBe('{"title":"Atlas"}');
  });

  test('any number of distinct keys, of any length', () => {
    const text = JSON.stringify({
      quantity: 1,
      ...Object.fromEntries(Array.from({ length: 300 }, (_, index) => ['k'.repeat(index + 1), index])),
    });
    expect(write(read(Line, text, options), options)).toBe(text);
  });
});

describe('where it differs on purpose', () => {
  test('bad data is refused, with every path', () => {
    const text =
      '{"placedAt":"2023-02-30","shipTo":"x","lines":[{"quantity":"abc"},{"quantity":""}],"batches":{},"gift":"maybe","code":{}}';
    expect(readError(Order, text, options).issues.map(({ path }) => path)).toEqual([
      '$.placedAt',
      '$.shipTo',
      '$.lines[0].quantity',
      '$.lines[1].quantity',
      '$.batches',
      '$.gift',
      '$.code',
    ]);
    expect(issuesOf(readError(Summary, '{"title":5}', options))).toEqual([
      expect.stringMatching(/^\$\.title: expected a string/),
    ]);
    expect(issuesOf(readError(Stock, '{"counts":[]}', options))).toEqual([
      '$.counts: expected an object, got an array',
    ]);
    expect(issuesOf(readError(Order, '[]', options))).toEqual(['$: expected an object, got an array']);
    expect(issuesOf(writeError(make(Order, { id: NaN }), options))).toEqual([
      expect.stringMatching(/^\$\.id: JSON has no NaN/),
    ]);
  });

  test('"false" is false, and an absent key keeps the initial value', () => {
    expect(read(Order, '{"gift":"false"}', options).gift).toBe(false);
    expect(read(Paging, '{}', options).retries).toBe(3);
  });

  test('an unknown tag is an error, and an absent one gives the base class', () => {
    expect(issuesOf(readError(Till, '{"all":[{"kind":"gold"}]}', options))).toEqual([
      '$.all[0].kind: unknown tag: expected "card" or "cash", got "gold"',
    ]);
    const value = read(Till, '{"last":{"amount":1}}', options);
    expect(value.last.constructor).toBe(models.Payment);
    expect(write(value, options)).toBe('{"last":{"amount":1}}');
  });

  test('arguments are not changed', () => {
    const last = Object.freeze({ ...card });
    const value = serializer.fromPlain(Till, { last }) as typeof Till;
    Object.freeze(value.last);
    expect(serializer.toPlain(value)).toEqual({ last: { kind: 'card', amount: 5, expires: DATE } });
  });

  test('a subclass keeps back what it excludes, whatever type is declared', () => {
    expect(write(make(Till, { any: make(Card, { amount: 1, code: '123' }) }), options)).toBe(
      '{"any":{"amount":1}}',
    );
    const origin = make(Price, { cents: 1n, margin: 'secret' });
    expect(write(make(Offer, { origin }), options)).toBe('{"origin":{"minor_units":1}}');
  });

  test('input reaches no prototype and replaces no method', () => {
    const value = serializer.deserialize(
      Fragile,
      '{"__proto__":{"a":1},"constructor":1,"onChange":1,"data":{"__proto__":1}}',
    ) as typeof Fragile;
    expect([Object.getPrototypeOf(value), value.constructor, value.onChange()]).toEqual([
      Fragile.prototype,
      Fragile,
      'method',
    ]);
    expect(Object.keys(value.data)).toEqual(['__proto__']);
  });

  test('cycles and depth are errors', () => {
    const value = make(Order, {});
    value.details = { back: value };
    expect(writeError(value, options).issues).toMatchObject([{ code: 'cycle', path: '$.details.back' }]);
    expect(write(value, { ...options, references: 'ignore-cycles' })).toBe(
      '{"tags":[],"details":{"back":null}}',
    );
    expect(() => serializer.fromPlain(Summary, { other: [[[]]] }, { maxDepth: 3 })).toThrow(
      jsonloom.JsonLimitError,
    );
  });

  test("what the user's code throws is an issue", () => {
    expect(readError(Fragile, '{"limit":1,"chosen":{}}', options).issues.map(({ path }) => path)).toEqual([
      '$.limit',
      '$.chosen',
    ]);
    expect(readError(models.Search, '{"text":"a","fields":1}', options).issues).toMatchObject([
      { path: '$.fields' },
    ]);
    expect(issuesOf(writeError(new Fragile(), options))).toEqual([
      '$.total: Fragile.total threw: not loaded',
    ]);
    Fragile.isBroken = true;
    expect(issuesOf(readError(Fragile, '{}', options))).toEqual([
      '$: constructing Fragile threw: no connection',
    ]);
    Fragile.isBroken = false;
  });

  test('unknownMembers applies to a class that lists its members', () => {
    const strict = { ...options, unknownMembers: 'error' };
    expect(issuesOf(readError(Summary, '{"titel":"a"}', strict))).toEqual([
      '$.titel: unknown member "titel"; did you mean "title"?',
    ]);
    expect(read(Line, '{"other":1}', strict).other).toBe(1);
  });
});

describe('moving a class at a time', () => {
  test('classes of both kinds nest in each other', () => {
    const text =
      '{"prices":[{"minor_units":9007199254740993,"line":{"quantity":2,"sku":"A-1"}}],"weight":1.50}';
    const offer = read(Offer, text, options);
    const nested = make(Line, { quantity: 2, sku: 'A-1' });
    expect(offer).toStrictEqual(
      make(Offer, { prices: [make(Price, { cents: 9007199254740993n, line: nested })], weight: 1.5 }),
    );
    expect(write(offer, options)).toBe(text.replace('1.50', '1.5'));
    expect(readError(Offer, '{"prices":[{}]}', options).issues).toMatchObject([
      { path: '$.prices[0].minor_units' },
    ]);
  });

  test('a moved class inherits the decorated properties of its base', () => {
    const value = read(
      models.MovedAccount,
      `{"_id":"a1","revision":9,"createdAt":"${DATE}","login":"ops"}`,
      options,
    );
    expect(value).toEqual({ id: 'a1', revision: 0, createdAt: new Date(DATE), login: 'ops' });
    expect(write(value, options)).toBe(`{"_id":"a1","createdAt":"${DATE}","login":"ops"}`);
  });

  test('the schema has the decorated properties, and allows others', () => {
    const schema = toJsonSchema(Order, { io: 'output', serializer });
    expect(Object.keys(schema.$defs as object)).toEqual(['Line']);
    const validate = compile(schema);
    expect(validate(JSON.parse(serializer.serialize(serializer.fromPlain(Order, order))))).toBe(true);
    expect(validate({ lines: [{ quantity: 'x' }] })).toBe(false);
  });

  test.each([
    [
      'an inherited @Transform',
      () => serializer.deserialize(models.MovedSearch, '{}'),
      /MovedSearch.text: its inherited @Transform/,
    ],
    [
      'a moved base',
      () => serializer.deserialize(models.UnmovedPrice, '{}'),
      /its base Price has jsonloom's/,
    ],
    [
      'a circular import',
      () => serializer.deserialize(models.Circular, '{}'),
      /@Type of other gives undefined/,
    ],
    [
      'preserved references',
      () => serializer.deserialize(Order, '{}', { references: 'preserve' }),
      /needs declared members/,
    ],
    [
      'a root without decorators',
      () => serializer.deserialize(Address, '{}'),
      /neither a model nor a converter/,
    ],
    [
      'an option that is not honoured',
      () => classTransformer({ targetMaps: [] } as never),
      /unknown option "targetMaps"/,
    ],
    ['groups in the wrong place', () => classTransformer({ groups: [] } as never), /given to the serializer/],
    ['another storage', () => classTransformer({ storage: {} }), /defaultMetadataStorage/],
  ])('%s is a model error', (_, run, message) => {
    expect(run).toThrow(JsonModelError);
    expect(run).toThrow(message);
  });
});

test('clone copies an annotated class as the adapter writes and reads it', () => {
  const serializer = new JsonSerializer({ annotations: [classTransformer()] });
  const original = serializer.fromPlain(builds['emitted metadata'].Line, line);
  const [copy, same] = jsonloom.clone([original, original], { serializer });
  expect(copy).toStrictEqual(original);
  expect([copy === original, copy === same]).toEqual([false, true]);
});
