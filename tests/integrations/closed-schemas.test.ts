// The `ai` SDK, like other tools for language models, closes every object of a schema.
import { JsonMember, JsonObject, nullable, oneOf, shape, toJsonSchema } from 'jsonloom';
import { compile } from './validators.js';

function closed(schema) {
  return JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.type === 'object' ? { ...value, additionalProperties: false } : value,
  );
}

@JsonObject({ discriminator: 'kind' })
abstract class Payment {
  @JsonMember(Number) amount!: number;
}

@JsonObject({ tag: 'card' })
class Card extends Payment {
  @JsonMember(String) last4!: string;
}

@JsonObject({ tag: 'debit' })
class Debit extends Card {}

const card = { kind: 'card', amount: 5, last4: '4242' };

describe.each([
  ['input', 'draft-07'],
  ['input', 'draft-2020-12'],
  ['output', 'draft-07'],
  ['output', 'draft-2020-12'],
])('closed, the %s schema for %s', (io, target) => {
  test.each([
    ['a base class', Payment, (value) => value],
    ['a tagged class with a subclass', Card, (value) => value],
    ['a leaf', Debit, (value) => value],
    ['an array', [Payment], (value) => [value]],
    ['a nullable member', shape({ paid: nullable(Payment) }), (paid) => ({ paid })],
    ['a union', oneOf(Payment, shape({ note: String })), (value) => value],
  ])('of %s accepts valid values, and no others', (_, type, wrap) => {
    const validate = compile(closed(toJsonSchema(type, { io, target })), target);
    const debit = { ...card, kind: 'debit' };
    const values = [debit, { ...debit, kind: 'gift' }, { ...debit, tip: 1 }, 'debit'];
    expect(values.map((value) => validate(wrap(value)))).toEqual([true, false, false, false]);
  });
});

test('a hierarchy at the root still says that it is an object', () => {
  expect(toJsonSchema(Payment, { io: 'input' }).type).toBe('object');
});
