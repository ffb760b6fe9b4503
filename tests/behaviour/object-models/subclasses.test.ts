import { JsonIgnore, JsonMember, JsonObject } from 'jsonloom';
import { read, write } from '../../support/routes.js';
import { make, writeIssues } from './support.js';

@JsonObject()
class Account {
  @JsonMember(String) name = 'sales';
}

class Staff extends Account {
  @JsonMember(String) password = 'secret';
}

@JsonObject()
class Team {
  @JsonMember(Account) lead;
}

const ledBy = (lead) => make(Team, { lead });

test('an undecorated subclass is written as its nearest decorated ancestor', () => {
  class Guest extends Account {
    visits = 3;
  }
  class Intern extends Staff {}

  expect(write(ledBy(new Guest()))).toBe('{"lead":{"name":"sales"}}');
  expect(write(new Intern())).toBe('{"name":"sales","password":"secret"}');
});

test('so is one of a tagged class, tag included', () => {
  @JsonObject({ tag: 'fault' })
  class Fault {}
  class Timeout extends Fault {}

  expect(write([new Timeout()], { type: [Fault] })).toBe('[{"$type":"fault"}]');
  expect(read(Fault, '{"$type":"fault"}')).toStrictEqual(new Fault());
  expect(read(Timeout, '{"$type":"fault"}')).toStrictEqual(new Timeout());
});

test('a decorated subclass with the same members loses nothing', () => {
  @JsonObject()
  class Customer extends Account {}

  expect(write(ledBy(new Customer()))).toBe('{"lead":{"name":"sales"}}');
});

test('one with more members is an error that names tag and runtimeTypes', () => {
  expect(writeIssues(ledBy(new Staff()))).toEqual([
    '$.lead: Staff has other members than the declared Account; give it a tag, or set runtimeTypes to false to write only the declared members, or to true to write all',
  ]);
  expect(writeIssues([new Staff()], { type: [Account] })).toEqual([
    expect.stringMatching(/^\$\[0\]: Staff has other/),
  ]);
});

test('so is one that hides a member', () => {
  class Anonymous extends Account {
    @JsonIgnore() override name = 'hidden';
  }

  expect(writeIssues(ledBy(new Anonymous()))).toEqual([
    expect.stringContaining('Anonymous has other members'),
  ]);
});

test('runtimeTypes decides', () => {
  expect(write(ledBy(new Staff()), { runtimeTypes: false })).toBe('{"lead":{"name":"sales"}}');
  expect(write(ledBy(new Staff()), { runtimeTypes: true })).toBe(
    '{"lead":{"name":"sales","password":"secret"}}',
  );
});

test.each([undefined, true, false])(
  'at the root, options.type decides, with runtimeTypes: %s',
  (runtimeTypes) => {
    expect(write(new Staff(), { type: Account, runtimeTypes })).toBe('{"name":"sales"}');
    expect(write(new Staff(), { runtimeTypes })).toBe('{"name":"sales","password":"secret"}');
  },
);

test('an instance of another model is written as a row is, so it must have the declared members', () => {
  const missing = expect.stringMatching(/^\$\.lead\.name: missing/);
  expect(writeIssues(ledBy(new Team()))).toEqual([missing]);
});

test.each([undefined, true, false])(
  'an untagged class of a hierarchy is never written, with runtimeTypes: %s',
  (runtimeTypes) => {
    @JsonObject({ tag: 'card' })
    class Card {}
    class GoldCard extends Card {
      @JsonMember(Number) points = 0;
    }

    expect(writeIssues([new GoldCard()], { type: [Card], runtimeTypes })).toEqual([
      '$[0]: GoldCard has no tag, so it could not be read back; add @JsonObject({ tag }) to it',
    ]);
  },
);
