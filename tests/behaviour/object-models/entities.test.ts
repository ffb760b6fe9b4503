import { JsonMember, JsonObject, mapOf, nullable, oneOf, recordOf, setOf, shape, tuple } from 'jsonloom';
import { write, writeIssues } from '../../support/routes.js';

class Entity {
  @JsonMember(Number) id = 1;
  @JsonMember(String) hash = 'secret';
  kind = 'user';
}

class Dto {
  @JsonMember(Number, { name: 'ID' }) id!: number;
}

class Named {
  @JsonMember(String) name!: string;
}

@JsonObject({ discriminator: 'kind', tag: 'user' })
class Tagged {
  @JsonMember(Number) id!: number;
}

const POSITIONS = [
  ['the root', (type) => type, (value) => value, '%'],
  ['an array', (type) => [type], (value) => [value], '[%]'],
  ['a tuple', (type) => tuple(type), (value) => [value], '[%]'],
  ['a member', (type) => shape({ a: nullable(type) }), (value) => ({ a: value }), '{"a":%}'],
  ['a record', (type) => recordOf(type), (value) => ({ a: value }), '{"a":%}'],
  ['a map', (type) => mapOf(String, type), (value) => new Map([['a', value]]), '{"a":%}'],
  ['a set', (type) => setOf(type), (value) => new Set([value]), '[%]'],
  ['a union', (type) => [oneOf(String, Date, type)], (value) => [value], '[%]'],
  ['a union of classes', (type) => oneOf(Named, type), (value) => value, '%'],
];

describe.each(POSITIONS)('an instance with a model of its own, in %s', (_, typeOf, valueOf, template) => {
  test.each([undefined, true, false])(
    'is written by the declared class, with runtimeTypes: %s',
    (runtimeTypes) => {
      expect(write(valueOf(new Entity()), { type: typeOf(Dto), runtimeTypes })).toBe(
        template.replace('%', '{"ID":1}'),
      );
    },
  );

  test('is written by the class that its tag names', () => {
    expect(write(valueOf(new Entity()), { type: typeOf(Tagged) })).toBe(
      template.replace('%', '{"kind":"user","id":1}'),
    );
  });
});

test('an instance of the base class can be written as a subclass', () => {
  class Detail extends Entity {
    @JsonMember(String) override kind = '';
  }
  expect(write([new Entity()], { type: [Detail] })).toBe('[{"id":1,"hash":"secret","kind":"user"}]');
});

test('a member that the instance lacks is missing', () => {
  expect(writeIssues([new Entity()], { type: [Named] })).toEqual([
    expect.stringMatching(/^\$\[0\]\.name: missing/),
  ]);
});

test('in a union, its own class comes first', () => {
  expect(write(new Entity(), { type: oneOf(Dto, Entity) })).toBe('{"id":1,"hash":"secret"}');
});
