import { test } from 'node:test';
import { JsonMember, JsonObject, mapOf, populate, setOf, shape } from 'jsonloom';
import { makeAutoObservable, observable, runInAction } from 'mobx';
import { assertReads, assertWrites } from '../support.js';

const state = observable({ map: new Map([['a', 1]]), set: new Set([2]), list: [3], nested: { b: 4 } });
const type = shape({
  map: mapOf(String, Number),
  set: setOf(Number),
  list: [Number],
  nested: shape({ b: Number }),
});
const WRITTEN = { map: { a: 1 }, set: [2], list: [3], nested: { b: 4 } };

test('observable collections are written as the ordinary ones are, with a type and without', () => {
  assertWrites(observable.map({ a: observable.map([[1, new Date(0)]]) }), {
    a: { 1: '1970-01-01T00:00:00.000Z' },
  });
  assertWrites(state, WRITTEN);
  assertWrites(state, WRITTEN, { type });
});

test('they are read as the ordinary ones are', () => {
  assertReads(type, state, { ...WRITTEN, map: new Map([['a', 1]]), set: new Set([2]) });
});

test('a store is written and updated, under strict too', () => {
  @JsonObject({ include: 'strict' })
  class Store {
    count = 0;
    @JsonMember(mapOf(String, Number)) totals = new Map<string, number>();
    constructor() {
      makeAutoObservable(this);
    }
  }
  const store = runInAction(() => populate(new Store(), '{"count":2,"totals":{"a":1}}'));
  assertWrites(store, { count: 2, totals: { a: 1 } });
});
