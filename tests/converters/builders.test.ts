import * as jsonloom from 'jsonloom';
import { applyNaming } from '../../converters/support/naming.js';
import { read } from '../support/routes.js';
import { modelFault } from './support.js';

const {
  arrayOf,
  bigint,
  collectionOf,
  converter,
  date,
  decimal,
  duration,
  enumOf,
  generic,
  guid,
  int,
  literal,
  mapOf,
  namedTuple,
  nullable,
  oneOf,
  recordOf,
  setOf,
  shape,
  temporal,
  tuple,
  typeParameter,
  unknown,
} = jsonloom;

const classNamedE = () => class e {};
const [First, Second] = [classNamedE(), classNamedE()];
const [Sizes, SameSizes] = [{ Small: 1 }, { Small: 1 }];
const identity = () => converter({ toJson: String, fromJson: String });
const [plain, samePlain] = [identity(), identity()];

describe('sharing', () => {
  const distinct = [
    () => arrayOf(First),
    () => arrayOf(Second),
    () => arrayOf([First]),
    () => arrayOf(plain),
    () => arrayOf(samePlain),
    () => recordOf(First),
    () => setOf(First),
    () => collectionOf(Set, First),
    () => nullable(First),
    () => tuple(First, Second),
    () => tuple(Second, First),
    () => oneOf(First, Second),
    () => mapOf(String, [First]),
    () => mapOf(String, [First], { as: 'entries' }),
    () => shape({ a: First, b: { type: [Second], optional: true } }),
    () => shape({ b: { type: [Second], optional: true }, a: First }),
    () => namedTuple(['a', First]),
    () => generic(First, { T: nullable(Second) }),
    () => typeParameter('T'),
    () => literal(1),
    () => literal('1'),
    () => literal('number1'),
    () => literal('a', 'b'),
    () => literal('a"1:b'),
    () => literal(null),
    () => enumOf(Sizes),
    () => enumOf(SameSizes),
    () => enumOf(Sizes, { as: 'name' }),
    () => int(),
    () => int({ min: 1 }),
    () => int({ max: 1 }),
    () => bigint(),
    () => bigint({ as: 'string' }),
    () => decimal(),
    () => unknown(),
    () => date(),
    () => date({ format: 'date' }),
    () => guid(),
    () => duration(),
    () => temporal(First),
  ];

  test('equal arguments give the same frozen object, and others never do', () => {
    const built = distinct.map((build) => build());
    expect(distinct.filter((build, index) => build() !== built[index])).toEqual([]);
    expect(new Set(built).size).toBe(distinct.length);
    expect(built.every(Object.isFrozen)).toBe(true);
  });

  test('arguments are copied, and stay as they were', () => {
    const members = { count: { type: [Number] } };
    const type = shape(members);
    members.count.type[0] = String;
    expect(read(type, '{"count":[1]}')).toEqual({ count: [1] });
    expect(read(shape(members), '{"count":["a"]}')).toEqual({ count: ['a'] });
  });

  test('what is remembered is bounded', () => {
    const early = literal('early');
    for (let index = 0; index < 5000; index++) literal(index);
    expect(literal('early')).not.toBe(early);
    expect(literal(4999)).toBe(literal(4999));
  });

  test('a table that contains itself does not overflow the stack', () => {
    const members = {};
    members.self = members;
    expect(modelFault(shape(members))).toContain('self');
  });
});

describe('mistakes wait for first use', () => {
  test.each([arrayOf, recordOf, setOf, nullable, tuple, oneOf])(
    '%p of undefined suggests a thunk',
    (builder) => {
      expect(modelFault(builder(undefined))).toContain('() => T');
    },
  );

  test.each([
    [int({ minimum: 1 }), 'int(): unknown option "minimum"'],
    [int(5), 'int(): options must be an object, got a number'],
    [bigint({ as: 'text' }), 'bigint(): option as must be "number" or "string"'],
    [decimal(null), 'decimal(): options must be an object, got null'],
  ])('bad options (%#)', (type, message) => {
    expect(modelFault(type)).toContain(message);
  });
});

describe('naming', () => {
  test.each([
    ['XMLReader', 'xml_reader', 'xmlReader'],
    ['sha256Hash', 'sha256_hash', 'sha256Hash'],
    ['userID', 'user_id', 'userId'],
    ['address2', 'address2', 'address2'],
    ['NOT_FOUND', 'not_found', 'notFound'],
    ['content-type', 'content_type', 'contentType'],
    ['_id', '_id', '_id'],
    ['$ref', '$ref', '$ref'],
    ['größeÄnderung', 'größe_änderung', 'größeÄnderung'],
    ['', '', ''],
  ])('%s is %s and %s', (name, snake, camel) => {
    expect([applyNaming(name, 'snake_case'), applyNaming(name, 'camelCase')]).toEqual([snake, camel]);
  });

  test.each([
    ['PascalCase', 'UserId'],
    ['SCREAMING_SNAKE_CASE', 'USER_ID'],
    ['kebab-case', 'user-id'],
    [(name) => `${name}!`, 'userID!'],
    [undefined, 'userID'],
  ])('%p gives %s', (naming, name) => {
    expect(applyNaming('userID', naming)).toBe(name);
  });
});
