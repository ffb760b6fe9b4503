import { converter, JsonMember, JsonSerializer, nullable, oneOf, shape, toJsonSchema, tuple } from 'jsonloom';
import { read, roundTrip, write } from '../support/routes.js';

const ISO = '"1970-01-01T00:00:00.005Z"';

/** A converter that puts a value under the key `$v`, by this wire type. */
const wrapping = (type, wire = shape({ $v: type })) =>
  converter({ for: type, wire, toJson: (value) => ({ $v: value }), fromJson: ({ $v }) => $v });

class Wrapper {
  @JsonMember(Date) $v!: Date;
}

test.each([
  ['a shape', shape({ $v: Date })],
  ['a thunk', () => shape({ $v: () => Date })],
  ['an optional member', shape({ $v: { type: nullable(Date), optional: true } })],
  ['a union', oneOf(Number, shape({ $v: oneOf(Boolean, Date) }))],
  ['a class', Wrapper],
])('inside the wire type of its converter, in %s, a Date has its default mapping', (_, wire) => {
  const own = wrapping(Date, wire);
  const options = { converters: [own] };
  expect(roundTrip([Date], [new Date(5)], options)).toBe(`[{"$v":${ISO}}]`);
  expect(roundTrip(own, new Date(5), options)).toBe(`{"$v":${ISO}}`);
  expect(write({ at: new Date(5) }, options)).toBe(`{"at":{"$v":${ISO}}}`);
});

test('the default mapping follows the options, and the exported schema shows it', () => {
  const options = { converters: [wrapping(Date)], dates: { format: 'unix-millis' } };
  expect(roundTrip(Date, new Date(5), options)).toBe('{"$v":5}');
  expect(
    toJsonSchema(Date, { serializer: new JsonSerializer(options), io: 'output' }).properties.$v.type,
  ).toBe('integer');
});

test('the class of the wire type keeps the converter where it is used by itself', () => {
  const options = { converters: [wrapping(Date, Wrapper)] };
  expect(write({ $v: new Date(5) }, { ...options, type: Wrapper })).toBe(`{"$v":{"$v":${ISO}}}`);
});

test.each([
  [BigInt, 5n, '5'],
  [URL, new URL('https://example.com/'), '"https://example.com/"'],
  [Uint8Array, Uint8Array.of(1), '"AQ=="'],
])('so has a %p', (type, value, text) => {
  expect(roundTrip(type, value, { converters: [wrapping(type)] })).toBe(`{"$v":${text}}`);
});

class Tree {
  @JsonMember(Number) size = 1;
  children: Tree[] = [];
}

test('so has a class with a model, while other converters still apply', () => {
  const stamped = converter({
    for: Tree,
    wire: tuple(Date, Tree),
    toJson: (tree) => [new Date(5), tree],
    fromJson: ([, tree]) => tree,
  });
  expect(roundTrip(Tree, new Tree(), { converters: [stamped, wrapping(Date)] })).toBe(
    `[{"$v":${ISO}},{"size":1}]`,
  );
});

test('a wire type that can end is recursive', () => {
  const nested = converter({
    for: Tree,
    wire: shape({ below: [Tree] }),
    toJson: ({ children }) => ({ below: children }),
    fromJson: ({ below }) => Object.assign(new Tree(), { children: below }),
  });
  const [text, options] = ['{"below":[{"below":[]}]}', { converters: [nested] }];
  expect(write(read(Tree, text, options), options)).toBe(text);
});
