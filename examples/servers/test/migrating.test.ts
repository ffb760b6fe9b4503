// Holds the tables of docs/migrating.md to the real class-validator and class-transformer.
import 'reflect-metadata';
import { ValidationPipe } from '@nestjs/common';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import {
  arrayOf,
  converter,
  enumOf,
  fromPlain,
  guid,
  int,
  JsonMappingError,
  JsonMember,
  JsonObject,
  JsonOnDeserialized,
  JsonSerializer,
  literal,
  nullable,
  number,
  recordOf,
  shape,
  string,
  unknown,
  type Class,
  type JsonType,
} from 'jsonloom';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}

@JsonObject()
class Line {
  @cv.IsString() @JsonMember(String) sku!: string;
}

interface Row {
  /** The start of its first cell in the page. */
  readonly name: string;
  readonly rules: PropertyDecorator[];
  readonly member: JsonType | { type: JsonType; [option: string]: unknown };
  readonly both: unknown[];
  readonly neither: unknown[];
  /** What only class-validator accepts. */
  readonly theirs?: unknown[];
  /** What only jsonloom accepts. */
  readonly ours?: unknown[];
}

const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';

// prettier-ignore
const ROWS: Row[] = [
  { name: '@IsString', rules: [cv.IsString()], member: String, both: ['', 'a'], neither: [1, null, undefined] },
  { name: '@IsBoolean', rules: [cv.IsBoolean()], member: Boolean, both: [false], neither: ['true', 0] },
  { name: '@IsNumber', rules: [cv.IsNumber()], member: Number, both: [1.5], neither: ['1', null] },
  { name: '@IsInt', rules: [cv.IsInt()], member: int(), both: [-3, 2 ** 53 - 1], neither: [1.5, '1'], theirs: [2 ** 53] },
  { name: '@Min', rules: [cv.Min(1), cv.Max(9)], member: number({ min: 1, max: 9 }), both: [1, 9], neither: [0.9, 9.1, '5'] },
  { name: '@IsPositive', rules: [cv.IsPositive()], member: number({ exclusiveMin: 0 }), both: [0.1], neither: [0, -1] },
  { name: '@IsNumber({ maxDecimalPlaces', rules: [cv.IsNumber({ maxDecimalPlaces: 2 })], member: number({ multipleOf: 0.01 }), both: [0.07, 19.9, 3], neither: [0.001] },
  { name: '@IsNotEmpty', rules: [cv.IsString(), cv.IsNotEmpty()], member: string({ minLength: 1 }), both: [' '], neither: ['', null, undefined] },
  { name: '@Length', rules: [cv.Length(2, 3)], member: string({ minLength: 2, maxLength: 3 }), both: ['ab', '🍵🍵🍵'], neither: ['a', '🍵', 'abcd', 12], theirs: ['❤️❤️'], ours: ['❤️'] },
  { name: '@Matches', rules: [cv.Matches(/b+/i)], member: string({ pattern: /b+/i }), both: ['aBc'], neither: ['a', 1] },
  { name: '@IsEmail', rules: [cv.IsEmail()], member: string({ format: 'email' }), both: ['a.b+c@example.com'], neither: ['a', 'a@', 'a..b@example.com'], theirs: ['jörg@example.com'], ours: ['a@localhost', 'a@[127.0.0.1]'] },
  { name: '@IsUrl', rules: [cv.IsUrl()], member: string({ format: 'uri', pattern: /^https?:\/\// }), both: ['https://example.com/a?b=c'], neither: ['a b', 'javascript:void(0)'], theirs: ['example.com', 'ftp://example.com', 'https://example.com/ö'], ours: ['http://localhost'] },
  { name: '@IsUUID', rules: [cv.IsUUID()], member: guid(), both: [UUID, UUID.toUpperCase()], neither: ['a', 1], ours: [UUID.replaceAll('-', ''), `{${UUID}}`, UUID.replace('-469f', '-069f')] },
  { name: '@IsIP', rules: [cv.IsIP(4)], member: string({ format: 'ipv4' }), both: ['127.0.0.1'], neither: ['127.0.0.256', '127.0.0.01', '::1'] },
  { name: '@IsDateString', rules: [cv.IsDateString()], member: string({ format: 'date-time' }), both: ['2024-02-29T10:00:00Z'], neither: ['today'], theirs: ['2024-02-29', '2024-02-29T10:00:00', '2023-02-30T10:00:00Z'] },
  { name: '@IsDate()', rules: [Type(() => Date), cv.IsDate()], member: Date, both: ['2024-02-29T10:00:00Z', '2024-02-29'], neither: ['today'], theirs: [0, '2023-02-30', '2/3/2024'] },
  { name: '@IsEnum', rules: [cv.IsEnum(Role)], member: enumOf(Role), both: ['admin'], neither: ['owner', 0], ours: ['ADMIN'] },
  { name: '@IsIn', rules: [cv.IsIn(['a', 'b'])], member: literal('a', 'b'), both: ['a'], neither: ['c', 'A'] },
  { name: '@IsArray', rules: [cv.IsArray(), cv.IsString({ each: true })], member: [String], both: [[], ['a']], neither: ['a', [1], [null]] },
  { name: '@ArrayMinSize', rules: [cv.ArrayMinSize(1), cv.ArrayMaxSize(2)], member: arrayOf(unknown(), { minItems: 1, maxItems: 2 }), both: [[1], [1, 2]], neither: [[], [1, 2, 3]] },
  { name: '@ArrayUnique', rules: [cv.ArrayUnique()], member: arrayOf(unknown(), { unique: true }), both: [[1, 2]], neither: [[1, 1]], theirs: [[{ a: 1 }, { a: 1 }]] },
  { name: '@ValidateNested', rules: [cv.ValidateNested(), Type(() => Line)], member: Line, both: [{ sku: 'a' }], neither: [{ sku: 1 }, 'a', null], theirs: [undefined, []] },
  { name: '@IsObject', rules: [cv.IsObject()], member: recordOf(unknown()), both: [{ a: 1 }], neither: [[], 'a', null] },
  { name: '@IsOptional', rules: [cv.IsOptional(), cv.IsString()], member: { type: String, optional: true }, both: ['a', null, undefined], neither: [1] },
  { name: '@Allow', rules: [cv.Allow()], member: { type: unknown(), optional: true }, both: [1, null, {}, undefined], neither: [] },
  { name: '@Validate(', rules: [cv.ValidateBy({ name: 'even', validator: { validate: (value) => value % 2 === 0 } })], member: { type: Number, validate: (value: number) => value % 2 === 0 || 'must be even' }, both: [2], neither: [3] },
];

const REFUSED = Symbol('refused');

async function readByPipe(type: Class, data: object, options = {}): Promise<any> {
  const pipe = new ValidationPipe({ transform: true, ...options });
  return pipe.transform(data, { type: 'body', metatype: type as never }).catch((error) => {
    assert.equal(error.status, 400, error);
    return REFUSED;
  });
}

function read(type: JsonType, data: object, serializer = new JsonSerializer()): any {
  try {
    return serializer.fromPlain(type, data);
  } catch (error) {
    if (error instanceof JsonMappingError) return REFUSED;
    throw error;
  }
}

function classWith(...rules: PropertyDecorator[]): Class {
  class Dto {}
  for (const rule of rules) rule(Dto.prototype, 'value');
  return Dto;
}

describe("the table of class-validator's rules", () => {
  it('has just the rows that are tried here', () => {
    const table = readFileSync('../../docs/migrating.md', 'utf8').split('### Rules')[1].split('###')[0];
    const cells = [...table.matchAll(/^\| `(@.*?) +\|/gm)].map(([, cell]) => cell);
    assert.deepEqual(
      cells.map((cell, index) => cell.slice(0, ROWS[index]?.name.length)),
      ROWS.map(({ name }) => name),
    );
  });

  for (const { name, rules, member, both, neither, theirs = [], ours = [] } of ROWS) {
    it(name, async () => {
      const [older, moved] = [classWith(...rules), shape({ value: member as JsonType })];
      const found = { both: [], neither: [], theirs: [], ours: [] } as Record<string, unknown[]>;
      for (const value of [...both, ...neither, ...theirs, ...ours]) {
        const data = value === undefined ? {} : { value };
        const [byThem, byUs] = [(await readByPipe(older, data)) !== REFUSED, read(moved, data) !== REFUSED];
        found[byThem ? (byUs ? 'both' : 'theirs') : byUs ? 'ours' : 'neither'].push(value);
      }
      assert.deepEqual(found, { both, neither, theirs, ours });
    });
  }
});

describe('the other tables', () => {
  const Text = shape({ value: String });

  it('null under @IsOptional is kept, and ours only if the member is nullable', async () => {
    const data = { value: null };
    assert.equal((await readByPipe(classWith(cv.IsOptional(), cv.IsString()), data)).value, null);
    assert.deepEqual(read(shape({ value: { type: String, optional: true } }), data), {});
    assert.deepEqual(read(shape({ value: { type: nullable(String), optional: true } }), data), data);
  });

  it('whitelist is always on, and forbidNonWhitelisted is unknownMembers', async () => {
    const [older, data] = [classWith(cv.IsString()), { value: 'a', isAdmin: true }];
    assert.deepEqual({ ...(await readByPipe(older, data, { whitelist: true })) }, read(Text, data));
    assert.equal(await readByPipe(older, data, { whitelist: true, forbidNonWhitelisted: true }), REFUSED);
    assert.equal(read(Text, data, new JsonSerializer({ unknownMembers: 'error' })), REFUSED);
  });

  it('a key in another letter case is read, unless caseSensitive', async () => {
    const data = { VALUE: 'a' };
    assert.equal(await readByPipe(classWith(cv.IsString()), data), REFUSED);
    assert.deepEqual(read(Text, data), { value: 'a' });
    assert.equal(read(Text, data, new JsonSerializer({ caseSensitive: true })), REFUSED);
  });

  it('implicit conversion is coerce, which reads "false" as false', async () => {
    class Flags {
      @cv.IsBoolean() @JsonMember(Boolean) value!: boolean;
    }
    const options = { transformOptions: { enableImplicitConversion: true } };
    assert.equal((await readByPipe(Flags, { value: 'false' }, options)).value, true);
    assert.equal(read(Flags, { value: 'false' }, new JsonSerializer({ coerce: true })).value, false);
  });

  it('@ValidateIf is an optional member and a hook, which still checks the type', async () => {
    @JsonObject()
    class Delivery {
      @cv.IsBoolean() @JsonMember(Boolean) byPost!: boolean;

      @cv.ValidateIf((delivery) => delivery.byPost)
      @cv.IsString()
      @JsonMember(String, { optional: true })
      street?: string;

      @JsonOnDeserialized()
      check() {
        if (this.byPost && this.street === undefined) throw new Error('a delivery by post needs a street');
      }
    }
    const accepted = async (data: object) => [
      (await readByPipe(Delivery, data)) !== REFUSED,
      read(Delivery, data) !== REFUSED,
    ];
    assert.deepEqual(await accepted({ byPost: true, street: 'a' }), [true, true]);
    assert.deepEqual(await accepted({ byPost: false }), [true, true]);
    assert.deepEqual(await accepted({ byPost: true }), [false, false]);
    assert.deepEqual(await accepted({ byPost: false, street: 1 }), [true, false]);
  });

  it('an asynchronous rule cannot be a validate, and never passes in silence', async () => {
    const validate = async () => false;
    assert.equal(
      await readByPipe(classWith(cv.ValidateBy({ name: 'free', validator: { validate } })), { value: 'a' }),
      REFUSED,
    );
    assert.throws(() => fromPlain(shape({ value: { type: String, validate } as never }), { value: 'a' }));
  });

  it('@Transform is an option of string(), or a converter', async () => {
    const list = converter({
      wire: String,
      fromJson: (text) => text.split(','),
      toJson: (items: string[]) => items.join(','),
    });
    const cases: [(value: any) => unknown, unknown, unknown][] = [
      [(value) => value.trim().toLowerCase(), string({ trim: true, case: 'lower' }), ' A '],
      [(value) => value.split(','), list, 'a,b'],
    ];
    for (const [change, member, value] of cases) {
      const older = classWith(
        Transform((given) => change(given.value)),
        cv.Allow(),
      );
      assert.deepEqual(
        { ...(await readByPipe(older, { value })) },
        read(shape({ value: member as JsonType }), { value }),
      );
    }
  });
});
