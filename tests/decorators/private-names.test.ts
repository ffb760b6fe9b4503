// Only standard decorators can stand on a `#private` name.
import { clone, JsonMember, OmitType, populate } from 'jsonloom';
import { modelFindings, read, readIssues, write } from '../support/routes.js';

class Vault {
  @JsonMember() #pinCode = 1;
  @JsonMember(String, { name: 'by' }) accessor #owner!: string;
  @JsonMember(Number) get #double() {
    return this.#pinCode * 2;
  }

  get secrets() {
    return [this.#pinCode, this.#owner, this.#double];
  }
}

test('a field, accessor and getter are members, named without the #', () => {
  const vault = read(Vault, '{"pin_code":4,"by":"bank","double":0}', { naming: 'snake_case' });
  expect(vault.secrets).toEqual([4, 'bank', 8]);
  expect(Object.keys(vault)).toEqual([]);
  expect(write(vault)).toBe('{"pinCode":4,"by":"bank","double":8}');
});

test('one without an initial value is required', () => {
  expect(readIssues(Vault, '{}')).toEqual(['$.by: missing; mark Vault.#owner optional if it may be absent']);
});

test('a plain object stands in by the names without the #', () => {
  expect(write({ pinCode: 2, owner: 'bank' }, { type: Vault })).toBe('{"pinCode":2,"by":"bank"}');
});

test("a subclass's field of the same name is another member", () => {
  class Inner extends Vault {
    @JsonMember({ name: 'inner' }) #pinCode = 7;
    get own() {
      return this.#pinCode;
    }
  }
  const inner = read(Inner, '{"pinCode":2,"by":"bank","inner":3}');
  expect([inner.secrets[0], inner.own]).toEqual([2, 3]);
});

test('a static one is reached through its class', () => {
  class Counter {
    @JsonMember() static #total = 1;
    static get seen() {
      return Counter.#total;
    }
  }
  read(Counter, '{"total":5}');
  expect([Counter.seen, write(new Counter())]).toEqual([5, '{"total":5}']);
});

test('a derived class has it as a public field without the #', () => {
  class Safe {
    @JsonMember() #code = 1;
    opens = () => this.#code;
  }
  class Double extends Safe {
    @JsonMember({ name: 'other' }) code = 2;
  }
  expect({ ...read(OmitType(Safe, []), '{}') }).toEqual({ code: 1 });
  expect(modelFindings(OmitType(Double, []))[0]).toContain('two members of Double the property code');
});

test('clone copies them, and populate refuses them for a target that cannot have them', () => {
  expect(clone(read(Vault, '{"pinCode":4,"by":"bank"}')).secrets).toEqual([4, 'bank', 8]);
  expect(() => populate({}, '{}', { type: Vault })).toThrow('Vault.#pinCode is private');
});
