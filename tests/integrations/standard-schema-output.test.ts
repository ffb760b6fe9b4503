import {
  JsonMember,
  JsonModelError,
  JsonObject,
  JsonSerializer,
  recordOf,
  standardSchema,
  toJsonSchema,
} from 'jsonloom';

@JsonObject()
class Account {
  @JsonMember(Number, { readOnly: true }) id = 7;
  @JsonMember(String, { writeOnly: true }) password = 'secret';
  @JsonMember(Date) createdAt = new Date(0);
  @JsonMember(recordOf([Number])) loginHours: Record<string, unknown[]> = {};
}

const serializer = new JsonSerializer({ naming: 'snake_case' });
const standard = standardSchema(Account, { io: 'output', serializer })['~standard'];
const WRITTEN = { id: 7, created_at: '1970-01-01T00:00:00.000Z', login_hours: {} };

test('gives plain data that has the readOnly members and lacks the writeOnly ones', () => {
  expect(standard.validate(new Account())).toStrictEqual({ value: WRITTEN });
});

test('writes a plain row by the type, without its other columns', () => {
  expect(standard.validate({ ...new Account(), salt: 'pepper' })).toStrictEqual({ value: WRITTEN });
});

test('gives every issue under its JSON names, with indexes as numbers and keys as strings', () => {
  const loginHours = { 0: [1, 'x'], "it's/[1]": [null], '': [2, 3, true] };
  const { issues } = standard.validate(Object.assign(new Account(), { id: '7', loginHours }));
  expect(issues.map(({ path }) => path)).toEqual([
    ['id'],
    ['login_hours', '0', 1],
    ['login_hours', "it's/[1]", 0],
    ['login_hours', '', 2],
  ]);
});

test.each([undefined, null, 'text', []])('%p is an issue, not an exception', (value) => {
  expect(standard.validate(value)).toMatchObject({ issues: [{ code: 'type', path: [] }] });
});

test.each(['input', 'output'])('its %s JSON Schema describes what is written', (io) => {
  const target = 'draft-07';
  expect(standard.jsonSchema[io]({ target })).toEqual(
    toJsonSchema(Account, { io: 'output', target, serializer }),
  );
});

test("io: 'input' is the default, and any other value is refused", () => {
  const { value } = standardSchema(Account, { io: 'input' })['~standard'].validate({ password: 'new' });
  expect(value).toStrictEqual(Object.assign(new Account(), { password: 'new' }));
  expect(() => standardSchema(Account, { io: 'out' })).toThrow(JsonModelError);
});
