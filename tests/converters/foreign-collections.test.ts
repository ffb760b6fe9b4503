import { collectionOf, shape } from 'jsonloom';
import { read, readIssues, write } from '../support/routes.js';

class Bag {
  items: unknown[] = [];
  [Symbol.iterator]() {
    return this.items.values();
  }
}

class Spread extends Bag {
  constructor(...items) {
    super();
    this.items = items;
  }
}

class Tags extends Set {
  constructor() {
    super();
  }
}

test.each([Bag, Spread, Tags])(
  'collectionOf refuses %p, whose constructor does not take its items',
  (type) => {
    expect(readIssues([collectionOf(type, Number)], '[[1,2]]')).toEqual([
      expect.stringContaining(
        `$[0]: an instance of ${type.name} lacks the items that its constructor was given`,
      ),
    ]);
  },
);

test('collectionOf accepts a collection that is empty as given, or drops repeats', () => {
  expect([...read(collectionOf(Bag, Number), '[]')]).toEqual([]);
  expect([...read(collectionOf(Set, Number), '[1,1]')]).toEqual([1]);
});

test('collectionOf takes no item from a collection that is its own iterator', () => {
  class Cursor {
    constructor(readonly items) {}
    next() {
      return { done: this.items.length === 0, value: this.items.shift() };
    }
    [Symbol.iterator]() {
      return this;
    }
  }
  expect([...read(collectionOf(Cursor, Number), '[1,2]')]).toEqual([1, 2]);
});

test('a default keeps its items, whatever the constructor takes', () => {
  const type = shape({ tags: { type: collectionOf(Set, String), default: new Tags().add('a') } });
  expect([...read(type, '{}').tags]).toEqual(['a']);
});

test('what stands in for a Map is written as one, while the toJSON of a subclass is followed', () => {
  const standIn = new (class {
    [Symbol.toStringTag] = 'Map';
    toJSON = () => [['a', 1]];
  })();
  class Entries extends Map {
    toJSON() {
      return [...this];
    }
  }
  expect(write([standIn, new Entries([['a', 1]])])).toBe('[{"a":1},[["a",1]]]');
});
