import { openapiV2, openapiV3, openapiV31 } from '@apidevtools/openapi-schemas';
import { compileSchema, type SchemaOptions } from 'jsonloom/schema';
import { JsonModelError } from '../../src/errors/errors.js';
import { errorOf } from './support.js';

function placesOf(schema: unknown, data: unknown, options?: SchemaOptions) {
  return compileSchema(schema, options)(data).map(({ code, path }) => `${code} ${path}`);
}

// So many steps that the verdict of a schema with these is remembered.
const SLOW = { allOf: Array.from({ length: 200 }, () => ({ $ref: 'urn:example:any' })) };
const WITH_ANY = { schemas: { 'urn:example:any': true } };

describe('$dynamicRef', () => {
  test('finds an anchor below the root', () => {
    const schema = {
      properties: { a: { $ref: '#/$defs/h' } },
      $defs: {
        h: { type: 'object', properties: { x: { $dynamicRef: '#meta' } } },
        m: { $dynamicAnchor: 'meta', type: 'number' },
      },
    };
    expect(placesOf(schema, { a: { x: 1 } })).toEqual([]);
    expect(placesOf(schema, { a: { x: {} } })).toEqual(['type $.a.x']);
  });

  test('judges one value anew in each scope', () => {
    const listOf = (type: string) => ({
      $id: `urn:example:${type}`,
      $ref: 'urn:example:list',
      $defs: { item: { $dynamicAnchor: 'item', type } },
    });
    const list = {
      $id: 'urn:example:list',
      ...SLOW,
      items: { $dynamicRef: '#item' },
      $defs: { item: { $dynamicAnchor: 'item' } },
    };
    const schema = { oneOf: [listOf('string'), listOf('number')], $defs: { list } };
    expect([['a'], [1]].map((data) => placesOf(schema, data, WITH_ANY))).toEqual([[], []]);
    expect(placesOf(schema, [null], WITH_ANY)).toEqual(['type $[0]', 'type $[0]', 'oneOf $']);
  });

  test.each([
    ['2020-12', { $dynamicAnchor: 'meta' }],
    ['2019-09', { $recursiveAnchor: true }],
  ] as const)('extends the meta-schema of %s at every level', (draft, anchor) => {
    const strict = {
      ...anchor,
      $ref: `https://json-schema.org/draft/${draft}/schema`,
      unevaluatedProperties: false,
    };
    expect(placesOf(strict, { items: { title: 'a' } }, { draft })).toEqual([]);
    expect(placesOf(strict, { not: { titel: 'a' } }, { draft })).toEqual([
      'unevaluatedProperties $.not.titel',
    ]);
  });
});

describe('a remembered verdict', () => {
  const use = { $ref: '#/$defs/slow' };

  test('is not taken for that of another scalar', () => {
    const schema = { items: { allOf: [use, use] }, $defs: { slow: { ...SLOW, type: 'string' } } };
    expect(placesOf(schema, ['a', 1, 'a'], WITH_ANY)).toEqual(['type $[1]', 'type $[1]']);
    const names = { propertyNames: use, $defs: { slow: { ...SLOW, const: 'a' } } };
    expect(placesOf(names, { a: 1, b: 1 }, WITH_ANY)).toEqual(['propertyNames $.b']);
  });

  test('from a trial still gives its issues and its evaluated members', () => {
    const slow = { ...SLOW, properties: { a: { type: 'string' } } };
    const schema = { not: { not: use }, allOf: [use], unevaluatedProperties: false, $defs: { slow } };
    expect(placesOf(schema, { a: 'a' }, WITH_ANY)).toEqual([]);
    expect(placesOf(schema, { a: 1, b: 1 }, WITH_ANY)).toEqual([
      'not $',
      'type $.a',
      'unevaluatedProperties $.b',
    ]);
  });
});

test('validation ends at maxIssues', () => {
  const never = jest.fn(() => false);
  expect(
    placesOf({ items: { never: true } }, new Array(50).fill(0), { keywords: { never }, maxIssues: 3 }),
  ).toHaveLength(3);
  expect(never).toHaveBeenCalledTimes(3);
});

describe('unevaluated keywords', () => {
  test.each<[object, unknown, string[]]>([
    [{ contains: { type: 'string' }, unevaluatedItems: false }, ['a', 'b'], []],
    [{ contains: { type: 'string' }, unevaluatedItems: false }, [1, 'b'], ['unevaluatedItems $']],
    [{ contains: { type: 'string' }, unevaluatedItems: { type: 'null' } }, [1, 'b'], ['type $[0]']],
    [{ anyOf: [{ items: { type: 'string' } }, true], unevaluatedItems: false }, [1], ['unevaluatedItems $']],
    [{ if: { prefixItems: [{ const: 1 }] }, unevaluatedItems: false }, [1], []],
    [{ if: { properties: { a: true } }, unevaluatedProperties: false }, { a: 1 }, []],
    [
      { if: true, then: { properties: { a: true } }, unevaluatedProperties: false },
      { a: 1, b: 1 },
      ['unevaluatedProperties $.b'],
    ],
    [
      { properties: { a: true }, allOf: [{ unevaluatedProperties: false }] },
      { a: 1 },
      ['unevaluatedProperties $.a'],
    ],
    [
      { anyOf: [{ patternProperties: { '^_': true } }], unevaluatedProperties: false },
      JSON.parse('{"__proto__":1}'),
      [],
    ],
  ])('case %#', (schema, data, expected) => expect(placesOf(schema, data)).toEqual(expected));
});

describe('addresses', () => {
  const both = {
    properties: { a: { $ref: 'https://example.com/a' }, b: { $ref: 'https://example.com/b#name' } },
  };

  test.each([{}, { $id: 'https://example.com/a' }, { $id: 'urn:example:name' }])(
    'one schema with %j may have two',
    (id) => {
      const name = {
        ...id,
        $ref: '#name',
        $defs: { name: { $anchor: 'name', type: 'string' }, inner: { $id: 'urn:example:inner' } },
      };
      for (const twin of [name, structuredClone(name)]) {
        const schemas = { 'https://example.com/a': name, 'https://example.com/b': twin };
        expect(placesOf(both, { a: 1, b: 1 }, { schemas })).toEqual(['type $.a', 'type $.b']);
        expect(placesOf(name, 1, { schemas })).toEqual(['type $']);
      }
    },
  );

  test('an address may have a fragment, as those of OpenAPI do', () => {
    const [order, id] = ['#/components/schemas/Order', '#/components/schemas/Id'];
    const schemas = { [order]: { properties: { id: { $ref: id } } }, [id]: { type: 'string' } };
    expect(placesOf({ items: { $ref: order } }, [{ id: 1 }], { schemas })).toEqual(['type $[0].id']);
    const named = { $ref: id, definitions: { a: { $id: id, type: 'string' } } };
    expect(placesOf(named, 1, { draft: 'draft-07' })).toEqual(['type $']);
  });

  test('a schema with no $id resolves its references from each of its addresses', () => {
    const relative = { $ref: 'leaf' };
    const schemas = {
      'x/a': relative,
      'y/a': relative,
      'x/leaf': { type: 'string' },
      'y/leaf': { type: 'null' },
    };
    expect(placesOf({ prefixItems: [{ $ref: 'x/a' }, { $ref: 'y/a' }] }, ['a', 'a'], { schemas })).toEqual([
      'type $[1]',
    ]);
  });

  test.each<[string, object]>([
    ['#/$defs/a%20b~1c', { $defs: { 'a b/c': false } }],
    ['#/components/schemas/default', { components: { schemas: { default: false } } }],
    ['#/x-list/0', { 'x-list': [{ $ref: '#/$defs/a' }], $defs: { a: false } }],
    ['HTTPS://EXAMPLE.com:443/x/../a#', { $defs: { a: { $id: 'https://example.com/a', not: {} } } }],
    ['http://json-schema.org/schema#', {}],
  ])('%s resolves', ($ref, rest) => {
    expect(compileSchema({ items: { $ref }, ...rest })([1])[0].path).toBe('$[0]');
  });

  test.each<[object, SchemaOptions, string]>([
    [
      {},
      { schemas: { a: { $id: 'urn:example:a' }, b: { $id: 'urn:example:a', type: 'null' } } },
      '"urn:example:a" names more than one schema',
    ],
    [
      { $defs: { a: { $anchor: 'x' }, b: { $anchor: 'x', type: 'null' } } },
      {},
      '"#x" names more than one schema',
    ],
    [{ $dynamicRef: '#meta' }, {}, 'cannot resolve the $ref "#meta"'],
    [{ $ref: '#/%' }, {}, 'an address is malformed'],
    [{ $ref: '#/title', title: 'a' }, {}, 'not a schema: expected an object or a boolean, got a string'],
    [{ $ref: '#/x', x: { required: true } }, {}, 'in "required", expected an array, got a boolean'],
    [{ $ref: '#/x', x: { type: 'file' } }, {}, '"file" is not a type'],
  ])('mistake %# is found at once', (schema, options, message) => {
    const error = errorOf(() => compileSchema(schema, options));
    expect(error).toBeInstanceOf(JsonModelError);
    expect(error.message).toContain(message);
  });
});

test('a meta-schema in schemas can leave out a vocabulary', () => {
  const vocabulary = (name: string) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true];
  const schemas = {
    'urn:example:meta': { $vocabulary: Object.fromEntries(['core', 'applicator'].map(vocabulary)) },
  };
  const schema = { $schema: 'urn:example:meta', properties: { a: { minimum: 2 }, b: false } };
  expect(placesOf(schema, { a: 1, b: 1 }, { schemas })).toEqual(['false $.b']);
});

describe('the official schemas of OpenAPI', () => {
  const info = { title: 'Shop', version: '1' };
  const order = { type: 'object', required: ['id'], properties: { id: { type: ['integer', 'null'] } } };
  const parameter = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
  const responses = { 200: { description: 'An order', content: { 'application/json': { schema: order } } } };
  const documentWith = (operation: object, schemas: object = { order, anything: true }) => ({
    openapi: '3.1.0',
    info,
    paths: { '/orders/{id}': { get: { parameters: [parameter], responses, ...operation } } },
    components: { schemas },
  });
  const at = "$.paths['/orders/{id}'].get";

  test('3.1 accepts a valid document', () => {
    expect(placesOf(openapiV31, documentWith({ 'x-internal': true }))).toEqual([]);
  });

  test.each<[unknown, string]>([
    [{ ...documentWith({}), info: { title: 'Shop' } }, 'required $.info.version'],
    [documentWith({}, { order: 1 }), 'type $.components.schemas.order'],
    [documentWith({ sumary: 'a' }), `unevaluatedProperties ${at}.sumary`],
    [documentWith({ parameters: [{ ...parameter, in: 'body' }] }), `enum ${at}.parameters[0].in`],
    [documentWith({ parameters: [{ ...parameter, required: false }] }), `const ${at}.parameters[0].required`],
  ])('3.1 refuses invalid document %#', (document, first) => {
    expect(placesOf(openapiV31, document)[0]).toBe(first);
  });

  test('3.1, extended with its base dialect, also checks the schemas in a document', () => {
    const load = (name: string) =>
      jest.requireActual<{ $id: string }>(`@apidevtools/openapi-schemas/schemas/v3.1/${name}.json`);
    const parts = ['schema', 'dialect/base.schema', 'meta/base.schema'].map(load);
    const base = { $ref: parts[0].$id, $defs: { schema: { $dynamicAnchor: 'meta', $ref: parts[1].$id } } };
    const options = { schemas: Object.fromEntries(parts.map((part) => [part.$id, part])) };
    expect(placesOf(base, documentWith({}), options)).toEqual([]);
    expect(placesOf(base, documentWith({}, { a: { items: { minimum: 'x' } } }), options)).toEqual([
      'type $.components.schemas.a.items.minimum',
    ]);
  });

  test.each([
    [openapiV2, { swagger: '2.0' }],
    [openapiV3, { openapi: '3.0.3' }],
  ])('the earlier ones, of draft 4, work too: %#', (schema, version) => {
    expect(placesOf(schema, { ...version, info, paths: {} })).toEqual([]);
    expect(placesOf(schema, { ...version, info })).toEqual(['required $.paths']);
  });
});
