import {
  converter,
  decimal,
  enumOf,
  guid,
  int,
  JsonConstructor,
  JsonExtensionData,
  JsonMember,
  JsonNode,
  literal,
  mapOf,
  nullable,
  oneOf,
  populate,
  recordOf,
  shape,
  unknown,
} from 'jsonloom';
import { read, readError } from '../support/routes.js';

const codes = (error) => error.issues.map(({ code, path }) => `${code} ${path}`);

describe('emptyAsAbsent', () => {
  const options = { emptyAsAbsent: true };
  const readEmpty = (member) => read(shape({ a: member }), '{"a":""}', options);

  test.each([
    ['Number', Number],
    ['int', int()],
    ['Boolean', Boolean],
    ['BigInt', BigInt],
    ['decimal', decimal()],
    ['Date', Date],
    ['guid', guid()],
    ['an enum', enumOf({ A: 'a' })],
    ['a literal', literal('a')],
    ['an array', [String]],
    ['a shape', shape({})],
    ['a union', oneOf(Number, Boolean)],
  ])('a blank %s is absent, missing or null', (_, type) => {
    expect(readEmpty({ type, optional: true })).toStrictEqual({});
    expect(readEmpty({ type: nullable(type), optional: true })).toStrictEqual({});
    expect(readEmpty(nullable(type))).toStrictEqual({ a: null });
    expect(codes(readError(shape({ a: type }), '{"a":""}', options))).toEqual(['missing $.a']);
  });

  test.each([
    ['String', String],
    ['a nullable string', nullable(String)],
    ['unknown', unknown()],
    ['a union', oneOf(Number, String)],
    ['a literal', literal('', 'a')],
    ['an enum', enumOf({ None: '', A: 'a' })],
    ['a converter for String', converter({ for: String, wire: String, toJson: String, fromJson: String })],
  ])('%s keeps it', (_, type) => {
    expect(readEmpty({ type, optional: true })).toStrictEqual({ a: '' });
  });

  test('a JsonNode keeps it', () => {
    expect(readEmpty(JsonNode).a.value).toBe('');
  });

  test('a converter that takes null is given it', () => {
    const type = converter({
      wire: nullable(Number),
      toJson: () => null,
      fromJson: (wire) => wire ?? 'none',
    });
    expect(readEmpty(type)).toStrictEqual({ a: 'none' });
  });

  class Search {
    @JsonMember(Number) page = 1;
    @JsonMember(Number, { default: 20, aliases: ['limit'] }) size!: number;
    @JsonMember(nullable(Number)) parent: number | null = 7;
    @JsonMember(Date, { optional: true }) since?: Date;
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }

  test('initial values and defaults apply, under any key of the member', () => {
    for (const text of [
      '{"page":"","size":"","parent":"","since":""}',
      '{ "PAGE" : "", "limit": "", "parent": "" }',
    ])
      expect(read(Search, text, options)).toEqual({ page: 1, size: 20, parent: null, rest: {} });
  });

  test('a blank key still beats a near one, and extension data keeps its own', () => {
    const text = '{"page":"","Page":3,"parent":"","note":""}';
    for (const nullAsAbsent of ['never', 'always'])
      expect(read(Search, text, { ...options, nullAsAbsent })).toEqual({
        page: 1,
        size: 20,
        parent: null,
        rest: { note: '' },
      });
  });

  test('a constructor is given the default', () => {
    @JsonConstructor('size')
    class Page {
      @JsonMember(Number, { default: 20 }) readonly size: number;
      constructor(size: number) {
        this.size = size;
      }
    }
    expect(read(Page, '{"size":""}', options).size).toBe(20);
  });

  test('applies at a key path and in a flattened member, which is absent if all its keys are blank', () => {
    const type = shape({
      size: { type: shape({ width: Number, height: Number }), flatten: true, optional: true },
      parent: { type: nullable(Number), keyPath: ['tree', 'parent'] },
    });
    expect(read(type, '{"width":"","height":"","tree":{"parent":""}}', options)).toStrictEqual({
      parent: null,
    });
    expect(codes(readError(type, '{"width":1,"height":"","tree":{"parent":""}}', options))).toEqual([
      'missing $.height',
    ]);
  });

  test('populate leaves a blank member as it is', () => {
    const since = new Date(0);
    const search = Object.assign(new Search(), { page: 4, since });
    populate(search, '{"page":"","since":"","parent":""}', options);
    expect(search).toMatchObject({ page: 4, since, parent: null });
  });

  test('items, white space and the default options are not affected', () => {
    expect(codes(readError([Number], '[""]', options))).toEqual(['type $[0]']);
    expect(codes(readError(Search, '{"page":" "}', options))).toEqual(['type $.page']);
    expect(codes(readError(Search, '{"page":""}'))).toEqual(['type $.page']);
  });
});

describe('coerce', () => {
  const options = { coerce: true };

  test('reads 0 and 1 as booleans', () => {
    expect(read([Boolean], '[0,1,"0","1",1.0,-0]', options)).toEqual([false, true, false, true, true, false]);
    expect(read([literal(true)], '[1,"1"]', options)).toEqual([true, true]);
  });

  test('prefers the reading of a literal that is no boolean', () => {
    expect(read(literal(true, '1'), '1', options)).toBe('1');
    expect(read(literal(true, 1), '"1"', options)).toBe(1);
  });

  test.each(['2', '-1', '0.5', '"01"', '"1.0"', '""', '[1]'])('refuses %s as a boolean', (text) => {
    expect(codes(readError(Boolean, text, options))).toEqual(['type $']);
  });

  test('reads [] as an empty record or map', () => {
    for (const references of ['error', 'preserve']) {
      const type = shape({ a: recordOf(Number), b: mapOf(int(), String) });
      expect(read(type, '{"a":[],"b":[ ]}', { ...options, references })).toEqual({ a: {}, b: new Map() });
    }
    expect(codes(readError(recordOf(Number), '[1]', options))).toEqual(['type $']);
    expect(codes(readError(shape({}), '[]', options))).toEqual(['type $']);
  });

  test('is needed for both', () => {
    const type = shape({ a: Boolean, b: literal(true), c: recordOf(Number) });
    expect(codes(readError(type, '{"a":1,"b":1,"c":[]}'))).toEqual(['type $.a', 'type $.b', 'type $.c']);
  });
});
