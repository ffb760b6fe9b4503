// Documents are hydrated, as those of a query are, so no server is needed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deserialize, literal, mapOf, oneOf, PartialType, populate, serialize, shape } from 'jsonloom';
import { model, Schema, Types } from 'mongoose';
import { objectId, Profile } from '../page/mongoose.js';
import { assertReads, assertRefuses, assertWrites } from '../support.js';

const Team = model('Team', new Schema({ title: String, key: String }));
const Person = model(
  'Person',
  new Schema({
    name: String,
    hash: String,
    seenAt: Date,
    scores: [Number],
    links: { type: Map, of: String },
    addresses: [{ city: String, street: String }],
    settings: { theme: String },
    team: { type: Schema.Types.ObjectId, ref: 'Team' },
  }),
);

const ID = '65f1c2a4b7e8d9a0b1c2d3e4';
const FIELDS = {
  name: 'Ada',
  seenAt: null,
  scores: [1, 2],
  links: { home: 'a' },
  addresses: [{ city: 'London' }],
};
const stored = () =>
  Person.hydrate({
    ...structuredClone(FIELDS),
    _id: ID,
    hash: 'secret',
    addresses: [{ city: 'London', street: 'Strand' }],
    settings: { theme: 'dark' },
    team: ID,
  });

test('a document is written by a type, into plain arrays and objects', () => {
  assertWrites(stored(), { id: ID, ...FIELDS }, { type: Profile });
  assertWrites([stored().toObject()], [{ id: ID, ...FIELDS }], { type: [Profile] });
});

test('without a type, its toJSON writes every field', () => {
  assert.match(serialize(stored()), /secret/);
});

test('a document is read, optional members and nested paths included', () => {
  const optional = <T>(type: T) => ({ type, optional: true as const });
  const type = shape({
    _id: objectId,
    name: optional(String),
    scores: optional([Number] as const),
    links: optional(mapOf(String, String)),
    addresses: [shape({ street: optional(String) })],
    settings: shape({ theme: optional(String) }),
  });
  assertReads(type, stored(), {
    _id: new Types.ObjectId(ID),
    name: 'Ada',
    scores: [1, 2],
    links: new Map([['home', 'a']]),
    addresses: [{ street: 'Strand' }],
    settings: { theme: 'dark' },
  });
  const union = oneOf(shape({ name: literal('Bob') }), shape({ name: literal('Ada'), hash: String }));
  assertReads(union, stored(), { name: 'Ada', hash: 'secret' });
});

test('a reference that is not populated is an error, unless the type allows its id', () => {
  const team = shape({ title: String });
  const either = shape({ team: oneOf(objectId, team) });
  const person = stored();
  assertRefuses(person, /\$\.team\.title: missing/, { type: shape({ team }) });
  assertWrites(person, { team: ID }, { type: either });
  person.set('team', Team.hydrate({ _id: ID, title: 'Core', key: 'secret' }));
  assertWrites(person, { team: { title: 'Core' } }, { type: either });
});

class UpdateProfile extends PartialType(Profile) {}

test('a PATCH by PartialType changes only what the body has', () => {
  const person = Object.assign(stored(), deserialize(UpdateProfile, '{"id":"x","name":"Eve","scores":[3]}'));
  assert.deepEqual(person.$getChanges(), { $set: { name: 'Eve', scores: [3] }, $inc: { __v: 1 } });
});

test('so does one by populate', () => {
  const person = stored();
  populate<object>(person, '{"id":"x","name":"Eve"}', { type: Profile });
  assert.deepEqual(person.$getChanges(), { $set: { name: 'Eve' } });
});
