// Does what a contributor might: adds a rule to the codecs alone, and tells the generators nothing. Here the rule is
// that of a field `isForbidden` on a model, a member's options or the serializer's settings.
import {
  bigint,
  converter,
  decimal,
  defineJsonObject,
  int,
  JsonSerializer,
  literal,
  mapOf,
  nullable,
  oneOf,
  recordOf,
  shape,
  tuple,
  unknown,
} from 'jsonloom';
import { CodecRegistry } from '../../src/codec/registry.js';
import { known, knowsSettings } from '../../src/compile/known.js';
import { configurationOf } from '../../src/engine/internals.js';
import { reachableFrom } from '../../src/model/analysis.js';
import { DEFAULT_MAPPING_SETTINGS } from '../../src/model/settings.js';
import { randomModels, runs } from '../support/random-models.js';
import fc from 'fast-check';

function hasRule(model): boolean {
  const holders = [
    model,
    model.layout,
    model.features,
    ...(model.members ?? []).flatMap((member) => [member, member.options]),
  ];
  return holders.some((holder) => holder?.isForbidden);
}

const { own } = CodecRegistry.prototype;
const refuse = (_, walk) => walk.fail('forbidden', 'the new rule');
beforeAll(() => {
  CodecRegistry.prototype.own = function (model) {
    return hasRule(model) ? { read: refuse, write: refuse } : own.call(this, model);
  };
});
afterAll(() => (CodecRegistry.prototype.own = own));

const newClass = (options, base = class {}) => defineJsonObject(class extends base {}, options);
const Base = newClass({ discriminator: 'kind' });
const Variant = newClass({ tag: 'a' }, Base);
/** `String` and its like have one model for all serializers, so each case gets a form of its own. */
const primitive = (kind) => ({ '~form': { kind } });

const KINDS = {
  string: [primitive('string'), 'a'],
  boolean: [primitive('boolean'), true],
  number: [primitive('number'), 1.5],
  int: [int(), 1],
  bigint: [bigint(), 1n],
  decimal: [decimal(), '1.5'],
  literal: [literal('a'), 'a'],
  unknown: [unknown(), 1],
  runtime: [primitive('runtime'), 1],
  array: [[primitive('number')], [1]],
  tuple: [tuple(Number), [1]],
  record: [recordOf(Number), { a: 1 }],
  pairs: [recordOf(Number, { key: Number }), [[1, 1]]],
  nullable: [nullable(Number), 1],
  union: [oneOf(String, Number), 1],
  converted: [converter({ wire: Number, toJson: (value: number) => value, fromJson: (value) => value }), 1],
  object: [shape({ a: Number }), { a: 1 }],
  hierarchy: [Base, new Variant()],
};

const PLACES = {
  'at the root': (type, value) => [type, value],
  'as a member': (type, value) => [shape({ member: type }), { member: value }],
  'as an item': (type, value) => [[type], [value]],
  'in a tuple': (type, value) => [tuple(type), [value]],
  'in a record': (type, value) => [recordOf(type), { key: value }],
  'in a map': (type, value) => [mapOf(String, type), new Map([['key', value]])],
  'under nullable': (type, value) => [[nullable(type)], [value]],
  'as an option': (type, value) => [[oneOf(type, literal(null))], [value]],
  'as a wire type': (type, value) => [
    [converter({ wire: [type], toJson: (each) => [each], fromJson: ([each]) => each })],
    [value],
  ],
};

/** The routes that let the value through once `addRule` has been given the model of `inner`. */
function routesThatAccept(inner, [type, value], addRule) {
  const text = new JsonSerializer().serialize(value, { type });
  const serializer = new JsonSerializer();
  const { resolver } = configurationOf(serializer).engine.planForType(String).codecs;
  const takeBack = addRule(resolver.modelOf(inner));
  const routes = {
    'read text': () => serializer.deserialize(type, text),
    'read bytes': () => serializer.deserialize(type, new TextEncoder().encode(text)),
    'read plain': () => serializer.fromPlain(type, JSON.parse(text)),
    'write text': () => serializer.serialize(value, { type }),
    'write bytes': () => serializer.serializeToBytes(value, { type }),
    'write plain': () => serializer.toPlain(value, { type }),
  };
  const accepting = Object.keys(routes).filter((name) => {
    try {
      routes[name]();
      return true;
    } catch (error) {
      expect(error.name).toBe('JsonMappingError');
      return false;
    }
  });
  takeBack?.();
  return accepting;
}

function forbid(holder) {
  holder.isForbidden = true;
  return () => delete holder.isForbidden;
}

describe.each(Object.entries(KINDS))('a rule in the codec of %s', (kind, [type, value]) => {
  test.each(Object.entries(PLACES))('is enforced by every route %s', (_, place) => {
    expect(
      routesThatAccept(type, place(type, value), (model) => void expect(model.kind).toBe(kind)),
    ).toHaveLength(6);
    expect(routesThatAccept(type, place(type, value), forbid)).toEqual([]);
  });
});

test.each([
  ['a field of a member', (model) => model.members[0]],
  ['a member option', (model) => model.members[0].options],
  ['a field of the layout', (model) => model.layout],
  ['a feature', (model) => model.features],
])('a rule behind %s is enforced by every route', (_, holderIn) => {
  const type = newClass({ members: { a: Number } });
  expect(routesThatAccept(type, [[type], [{ a: 1 }]], (model) => forbid(holderIn(model)))).toEqual([]);
});

test('a serializer option that the generators do not know turns them off while it is set', () => {
  for (const direction of ['read', 'write'] as const) {
    expect(knowsSettings(DEFAULT_MAPPING_SETTINGS, direction)).toBe(true);
    expect(knowsSettings({ ...DEFAULT_MAPPING_SETTINGS, isForbidden: true }, direction)).toBe(false);
  }
});

test('every route knows flattened members and the other styles of tag', () => {
  const flattening = shape({
    a: { type: nullable(newClass({ members: { b: Number } })), flatten: { prefix: 'a' } },
  });
  const styles = [{ content: 'data' }, { tagAsKey: true }].map((options) =>
    newClass({ tag: 'a' }, newClass(options)),
  );
  const { engine } = configurationOf(new JsonSerializer());
  for (const route of ['readBytes', 'readPlain', 'writeBytes', 'writePlain'] as const)
    for (const type of [flattening, ...styles])
      expect(known(engine.planForType(type).model, route)).toBeDefined();
});

test('the list has not fallen behind: the plain reader knows every class that has one way to be made', () => {
  const property = fc.property(randomModels({ references: false, layouts: false }), ({ type, options }) => {
    const { model } = configurationOf(new JsonSerializer(options)).engine.planForType(type);
    const objects = reachableFrom(model).filter(
      (each) => each.kind === 'object' && each.creators.length === 1 && each.members.length > 0,
    );
    expect(objects.filter((each) => !known(each, 'readPlain')).map(({ name }) => name)).toEqual([]);
  });
  fc.assert(property, runs(50));
});
