// The cases for JSON whose shape is not the class's.
import { defineJsonObject, jsonString, literal, oneOrMany, shape, tuple } from 'jsonloom';
import { make } from '../support/values.js';

const Address = defineJsonObject(class Address {}, { members: { city: String } });
const Parcel = defineJsonObject(class Parcel {}, {
  members: {
    from: { type: Address, flatten: true },
    to: { type: Address, flatten: { prefix: 'ship_' } },
    grams: { type: Number, keyPath: ['size', 'weight', 'grams'] },
    height: { type: Number, keyPath: ['size', 'height'] },
  },
});

function hierarchy(options, members = {}) {
  const Base = defineJsonObject(class Base {}, options);
  const Card = defineJsonObject(class Card extends Base {}, {
    tag: 'card',
    tagAliases: ['credit'],
    members: { ...members, last4: String },
  });
  return [Base, Card] as const;
}

const [Adjacent, AdjacentCard] = hierarchy({ discriminator: 'type', content: 'data' });
const [Keyed, KeyedCard] = hierarchy({ tagAsKey: true });
const [Aliased, AliasedCard] = hierarchy({ discriminator: 'type' }, { type: literal('card', 'credit') });
const sharedCard = make(AdjacentCard, { last4: '4242' });

export const layoutCases = {
  'flattened-and-nested.json': {
    type: Parcel,
    value: make(Parcel, {
      from: make(Address, { city: 'Oslo' }),
      to: make(Address, { city: 'Bergen' }),
      grams: 250,
      height: 4,
    }),
  },
  'tag-styles.json': {
    type: tuple(Adjacent, Keyed, Aliased),
    value: [
      sharedCard,
      make(KeyedCard, { last4: '4242' }),
      make(AliasedCard, { type: 'credit', last4: '4242' }),
    ],
  },
  'tag-styles-references.json': {
    type: tuple(Adjacent, Adjacent),
    value: [sharedCard, sharedCard],
    options: { references: 'preserve' },
  },
  'wrapped-values.json': {
    type: shape({ body: jsonString(shape({ id: BigInt })), tags: oneOrMany(String) }),
    value: { body: { id: 9007199254740993n }, tags: ['a'] },
  },
};
