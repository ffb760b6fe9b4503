import { JsonConstructor, JsonExtensionData, JsonIgnore, JsonMember, JsonObject } from 'jsonloom';
import { modelFindings, read, readIssues, roundTrip, write, writeIssues } from '../../support/routes.js';

const FIX = "include: 'strict' needs @JsonMember(type) or @JsonIgnore() on it";
const passedOver = (label) => `${label}: it would be neither read nor written; ${FIX}`;
const signal = (value) => () => value;

test('maps what all does, beside what is declared or ignored', () => {
  @JsonObject({ include: 'strict' })
  class Settings {
    theme = 'dark';
    @JsonMember(Number, { optional: true }) size?: number;
    @JsonIgnore() count = signal(0);
    @JsonIgnore() accessor open = false;
    @JsonExtensionData rest = {};
    get isDark() {
      return this.theme === 'dark';
    }
  }
  expect(write(new Settings())).toBe('{"theme":"dark"}');
  expect(write({ theme: 'a', other: 1 }, { type: Settings })).toBe('{"theme":"a"}');
});

test('names each field that all would pass over', () => {
  const key = Symbol('key');
  class Base {
    accessor level = 1;
  }
  function declared(include) {
    @JsonObject({ include })
    class Account extends Base {
      name = '';
      count = signal(0);
      [key] = 1;
      constructor(readonly id: number) {
        super();
        Object.defineProperty(this, 'hidden', { value: 1 });
      }
    }
    return Account;
  }
  expect(write(new (declared('all'))(5))).toBe('{"name":""}');
  expect(modelFindings(declared('strict')).sort()).toEqual(
    ['Symbol(key)', 'count', 'hidden', 'id', 'level'].map((name) => passedOver(`Account.${name}`)),
  );
});

test('names a field that only some instances have, and one of an undecorated subclass', () => {
  @JsonObject({ include: 'strict' })
  class Cart {
    total = 0;
  }
  class Gift extends Cart {
    note = 'hello';
  }
  expect(writeIssues([Object.assign(new Cart(), { coupon: 'A', unset: undefined })])).toEqual([
    `$[0]: Cart.coupon holds a value but is no member; ${FIX}`,
  ]);
  expect(writeIssues(new Gift())).toEqual([`$: Cart.note holds a value but is no member; ${FIX}`]);
  expect(read(Gift, '{"note":"a"}').note).toBe('a');
});

test('checks each instance of a class that needs constructor arguments', () => {
  @JsonObject({ include: 'strict', members: { id: Number } })
  @JsonConstructor('id')
  class Ticket {
    constructor(readonly id: number) {
      if (id > 1) Object.assign(this, { seat: id });
    }
  }
  expect(roundTrip(Ticket, new Ticket(1))).toBe('{"id":1}');
  const issue = `$: Ticket.seat holds a value but is no member; ${FIX}`;
  expect(readIssues(Ticket, '{"id":2}')).toEqual([issue]);
  expect(writeIssues(new Ticket(2))).toEqual([issue]);
});
