import {
  deserialize,
  JsonConstructor,
  JsonExtensionData,
  JsonMember,
  JsonNumber,
  JsonObject,
  populate,
  serialize,
  toPlain,
} from 'jsonloom';
import { read, write } from '../../support/routes.js';

const RATE = '0.123456789012345678';
const NESTED = `{"rate":${RATE},"deep":{"list":[1.50,{"__proto__":1E3},-0,1e-400,1e21,9007199254740993]}}`;

@JsonObject()
class Open {
  @JsonExtensionData() extra = {};
}

@JsonObject()
class Copying {
  @JsonExtensionData() extra;
  constructor(extra) {
    this.extra = structuredClone(extra);
  }
  @JsonConstructor('extra') static of(extra) {
    return new Copying(extra);
  }
}

@JsonObject()
class Frozen {
  @JsonExtensionData() extra = {};
  constructor() {
    Object.freeze(this);
  }
}

describe('a number in extension data', () => {
  test('is a number to the program, and keeps its value on every route', () => {
    const text = `{"rate":${RATE},"list":[{"tiny":1e-400}]}`;
    const value = read(Open, text);
    expect(value.extra).toStrictEqual({ rate: Number(RATE), list: [{ tiny: 0 }] });
    expect(write(value)).toBe(text);
  });

  test.each([Open, Copying, Frozen])('keeps its spelling at any depth: %p', (type) => {
    for (const codegen of [true, false]) expect(write(deserialize(type, NESTED, { codegen }))).toBe(NESTED);
  });

  test('keeps more digits than an exact number may have', () => {
    const text = `{"n":0.${'3'.repeat(5000)}}`;
    expect(serialize(deserialize(Open, text))).toBe(text);
  });

  test('is written anew once it is changed', () => {
    const value = deserialize(Open, '{"a":1.50,"b":[2.50,3.50],"c":4.50}');
    value.extra.a = 2;
    value.extra.b[0] = 'x';
    value.extra.c = [4.5];
    expect(serialize(value)).toBe('{"a":2,"b":["x",3.50],"c":[4.5]}');
  });

  test('follows a record that is copied or moved', () => {
    const value = deserialize(Open, NESTED);
    expect(serialize(Object.assign(new Open(), { extra: value.extra }))).toBe(NESTED);
    value.extra = { ...value.extra };
    expect(serialize(value)).toBe(NESTED);
    value.extra = { moved: value.extra.deep.list[1] };
    expect(serialize(value)).toBe('{"moved":{"__proto__":1E3}}');
  });

  test.each([Open, Frozen])('is added to and replaced by populate: %p', (type) => {
    const value = deserialize(type, '{"a":1.0,"b":2.0,"c":[3.0]}');
    populate(value, `{"b":2,"c":[3],"d":${RATE}}`);
    expect(serialize(value)).toBe(`{"a":1.0,"b":2,"c":[3],"d":${RATE}}`);
  });

  test('keeps its digits beside a key path', () => {
    @JsonObject()
    class Nested {
      @JsonMember(String, { keyPath: ['address', 'city'] }) city = '';
      @JsonExtensionData() extra = {};
    }
    const text = `{"address":{"city":"Oslo","lat":${RATE},"alt":1.50}}`;
    expect(write(read(Nested, text))).toBe(text);
  });

  test('passes through a migration', () => {
    @JsonObject({ version: 2, migrations: { 1: (old) => ({ ...old, twice: (old.twice as number) * 2 }) } })
    class Saved {
      @JsonMember(Open) inner = new Open();
      @JsonExtensionData() extra = {};
    }
    const saved = deserialize(Saved, `{"inner":${NESTED},"rate":${RATE},"twice":1.50}`);
    expect(serialize(saved)).toBe(`{"$version":2,"inner":${NESTED},"rate":${RATE},"twice":3}`);
  });

  test('is a JsonNumber in plain data only if a double has another value', () => {
    const plain = toPlain(deserialize(Open, `{"price":1.50,"rate":${RATE}}`));
    expect(plain).toStrictEqual({ price: 1.5, rate: new JsonNumber(RATE) });
  });
});
