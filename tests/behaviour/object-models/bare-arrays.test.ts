import {
  arrayOf,
  JsonMember,
  JsonObject,
  JsonSerializer,
  nullable,
  recordOf,
  setOf,
  shape,
  toJsonSchema,
} from 'jsonloom';
import { read, roundTrip, write } from '../../support/routes.js';

const references = 'preserve';
const holderOf = (type) => shape({ held: { type, bareArrays: true } });
const Tree = arrayOf(() => Tree);

describe('bareArrays', () => {
  test.each([
    [[Number], [1], '[1]'],
    [nullable([[Number]]), [[1]], '[[1]]'],
    [recordOf([Number]), { a: [1] }, '{"a":[1]}'],
    [setOf([Number]), new Set([[1]]), '[[1]]'],
    [Tree, [[[]]], '[[[]]]'],
    [[shape({ list: [Number] })], [{ list: [] }], '[{"list":{"$id":"1","$values":[]}}]'],
  ])('writes the arrays of the member without $values: %#', (type, held, text) => {
    expect(roundTrip(holderOf(type), { held }, { references })).toBe(`{"held":${text}}`);
  });

  test('keeps the identity of the items, and of the arrays of other members', () => {
    @JsonObject()
    class Team {
      @JsonMember([() => Team], { bareArrays: true }) array: Team[] = [];
      @JsonMember([() => Team]) list: Team[] = [];
    }
    const team = new Team();
    team.array = team.list = [team];
    const text = write(team, { references });
    expect(text).toBe('{"$id":"1","array":[{"$ref":"1"}],"list":{"$id":"2","$values":[{"$ref":"1"}]}}');
    const copy = read(Team, text, { references });
    expect(copy.array[0]).toBe(copy);
  });

  test('reads a $ref to the array of another member', () => {
    const type = shape({ list: [Date], array: { type: [Date], bareArrays: true } });
    const value = read(type, '{"list":{"$id":"1","$values":[]},"array":{"$ref":"1"}}', { references });
    expect(value.array).toBe(value.list);
  });

  test('still reads $values, and changes nothing without references', () => {
    expect(read(holderOf([Number]), '{"held":{"$id":"1","$values":[1]}}', { references })).toEqual({
      held: [1],
    });
    expect(roundTrip(holderOf([Number]), { held: [1] })).toBe('{"held":[1]}');
  });

  test('shows in the schema of what is written', () => {
    expect(
      toJsonSchema(holderOf([Number]), { serializer: new JsonSerializer({ references }), io: 'output' })
        .properties,
    ).toEqual({
      held: { type: 'array', items: { type: 'number' } },
    });
  });
});
