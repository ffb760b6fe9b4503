import {
  defineJsonObject,
  describe as describeType,
  generic,
  int,
  IntersectionType,
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonMember,
  JsonObject,
  JsonOnDeserialized,
  nullable,
  OmitType,
  PartialType,
  PickType,
  shape,
  string,
  toJsonSchema,
  typeParameter,
  type Ref,
} from 'jsonloom';
import { modelFindings, read, readError, write } from '../support/routes.js';

const fieldsOf = (type, text, options?) => ({ ...read(type, text, options) });
const codesOf = (type, text, options?) =>
  readError(type, text, options).issues.map(({ path, code }) => `${path} ${code}`);
const namesOf = (type) => describeType(type).members.map(({ name }) => name);

class Address {
  @JsonMember(String) city!: string;
}

@JsonObject({ naming: 'snake_case', unknownMembers: 'error' })
class User {
  @JsonMember(int(), { readOnly: true }) id = 7;
  @JsonMember(string({ minLength: 2 }), { aliases: ['name'] }) fullName!: string;
  @JsonMember(nullable(String), { omit: 'null' }) nickName: string | null = null;
  @JsonMember(String, { default: 'user', omit: 'default' }) role!: string;
  @JsonMember([String], { omit: (tags) => tags.length === 0 }) tags: string[] = [];
  @JsonMember(Address, { optional: true }) address?: Address;
  @JsonMember() isActive = true;
}

describe('PickType and OmitType', () => {
  class CreateUser extends OmitType(User, ['id', 'address']) {}

  test('keep the types, options, JSON names and initial values of their members', () => {
    const user = read(CreateUser, '{"name":"Ada"}');
    expect(user).toBeInstanceOf(CreateUser);
    expect(user).not.toBeInstanceOf(User);
    expect({ ...user }).toStrictEqual({
      fullName: 'Ada',
      nickName: null,
      role: 'user',
      tags: [],
      isActive: true,
    });
    expect(write(user, { naming: 'PascalCase' })).toBe('{"full_name":"Ada","is_active":true}');
    expect(codesOf(CreateUser, '{"id":1,"full_name":"A"}')).toEqual([
      '$.id unknown-member',
      '$.full_name length',
    ]);
    expect(codesOf(PickType(User, ['fullName']), '{}')).toEqual(['$.full_name missing']);
  });

  test('give each instance its own initial values', () => {
    const [first, second] = read([PickType(User, ['tags'])], '[{},{}]');
    expect(first.tags).toEqual([]);
    expect(first.tags).not.toBe(second.tags);
  });

  test('can be extended, and derived from again', () => {
    class Invited extends CreateUser {
      @JsonMember(String) invitedBy = 'nobody';
    }
    const Short = PickType(Invited, ['invitedBy', 'isActive']);
    expect(write(new Short())).toBe('{"is_active":true,"invited_by":"nobody"}');
    const Loud = defineJsonObject(PickType(Short, ['isActive']), { naming: 'SCREAMING_SNAKE_CASE' });
    expect(namesOf(Loud)).toEqual(['IS_ACTIVE']);
    expect(namesOf(Short)).toEqual(['is_active', 'invited_by']);
  });

  test("follow the serializer's naming where the source does", () => {
    expect(write({ city: 'Oslo' }, { type: PickType(Address, ['city']), naming: 'PascalCase' })).toBe(
      '{"City":"Oslo"}',
    );
  });

  test('write an instance of the source with only their members', () => {
    expect(write(new User(), { type: PickType(User, ['id']) })).toBe('{"id":7}');
  });
});

describe('PartialType', () => {
  class UpdateUser extends PartialType(User) {}

  test('an absent member is no own property, whatever would fill it', () => {
    for (const options of [{}, { omitNulls: true }])
      expect(Reflect.ownKeys(read(UpdateUser, '{}', options))).toEqual([]);
    expect(write(new UpdateUser())).toBe('{}');
  });

  test.each([{}, { nullAsAbsent: 'always' }, { omitNulls: true }])(
    'null is kept or refused under %j',
    (options) => {
      const patch = read(UpdateUser, '{"nick_name":null,"role":"user"}', options);
      expect({ ...patch }).toStrictEqual({ nickName: null, role: 'user' });
      expect(write(patch, options)).toBe('{"nick_name":null,"role":"user"}');
      expect(codesOf(UpdateUser, '{"role":null,"address":null}', options)).toEqual([
        '$.role type',
        '$.address type',
      ]);
    },
  );

  test('members keep their rules and inferred types, and nested classes stay whole', () => {
    expect(codesOf(UpdateUser, '{"name":"A","address":{},"is_active":1}')).toEqual([
      '$.name length',
      '$.address.city missing',
      '$.is_active type',
    ]);
  });

  test('Object.assign changes only what the input had', () => {
    const user = read(User, '{"name":"Ada","role":"admin","nick_name":"A","tags":["a"],"is_active":false}');
    Object.assign(user, read(UpdateUser, '{"id":1,"nick_name":null}'));
    expect(write(user)).toBe('{"id":7,"full_name":"Ada","role":"admin","tags":["a"],"is_active":false}');
  });

  test('what is derived from it stays partial, and what a subclass adds does not', () => {
    class Change extends PickType(UpdateUser, ['role', 'tags']) {
      @JsonMember(String) reason!: string;
    }
    expect(fieldsOf(Change, '{"reason":"a"}')).toStrictEqual({ reason: 'a' });
    expect(codesOf(Change, '{"role":null}')).toEqual(['$.role type', '$.reason missing']);
  });

  test('its schema has nothing required, no default and no further null', () => {
    const schema = toJsonSchema(UpdateUser, { io: 'input' });
    expect(schema.required).toBeUndefined();
    expect(schema.properties.role).toEqual({ type: 'string' });
    expect(Object.keys(toJsonSchema([PartialType(Address)], { io: 'input' }).$defs)).toEqual([
      'PartialAddress',
    ]);
  });
});

describe('IntersectionType', () => {
  class Paging {
    @JsonMember(int()) pageSize = 20;
    @JsonMember([() => Address]) places: Address[] = [];
  }

  test('members keep the JSON names of their own classes', () => {
    const Query = IntersectionType(PickType(User, ['isActive']), Paging);
    expect(write(new Query(), { naming: 'kebab-case' })).toBe(
      '{"is_active":true,"page-size":20,"places":[]}',
    );
    expect(codesOf(Query, '{"other":1}')).toEqual(['$.other unknown-member']);
  });

  test('a property may be declared twice in the same way', () => {
    class Other {
      @JsonMember([() => Address]) places: Address[] = [];
    }
    expect(namesOf(IntersectionType(Paging, Other, OmitType(Paging, ['places'])))).toEqual([
      'pageSize',
      'places',
    ]);
  });

  test.each([
    [{ type: String }, 20],
    [{ type: int(), name: 'size' }, 20],
    [{ type: int() }, 50],
    [{ type: int() }, undefined],
  ])('but not differently: %#', (options, initial) => {
    class Other {
      pageSize = initial;
    }
    defineJsonObject(Other, { members: { pageSize: options } });
    const Both = IntersectionType(Paging, Other);
    expect(modelFindings(Both)).toEqual([
      expect.stringContaining('PagingAndOther.pageSize: Paging and Other declare it differently'),
    ]);
    class Settled extends Both {
      @JsonMember(Number) pageSize = 1;
    }
    expect(read(Settled, '{}').pageSize).toBe(1);
  });
});

describe('sources', () => {
  test('methods, hooks, tags and versions do not carry over', () => {
    @JsonObject({ tag: 'card', version: 2, migrations: { 1: (old) => old } })
    class Card {
      @JsonMember(String) number = '1';
      @JsonOnDeserialized() check() {
        throw new Error('not carried over');
      }
    }
    const card = read(OmitType(Card, []), '{}');
    expect('check' in card).toBe(false);
    expect(write(card)).toBe('{"number":"1"}');
  });

  test('accessors and constructor arguments become fields', () => {
    @JsonConstructor('cents')
    class Price {
      #note = 'none';
      readonly #cents: number;
      @JsonMember([String]) labels: string[] = [];
      constructor(cents: number) {
        this.#cents = Math.round(cents);
      }
      @JsonMember(Number) get cents() {
        return this.#cents;
      }
      @JsonMember(String) get text() {
        return `${this.#cents}c`;
      }
      @JsonMember(String) get note() {
        return this.#note;
      }
      set note(note) {
        this.#note = note;
      }
    }
    const Copy = OmitType(Price, []);
    expect(fieldsOf(Copy, '{"cents":5,"text":"x"}')).toStrictEqual({ cents: 5, labels: [], note: 'none' });
    expect(codesOf(Copy, '{}')).toEqual(['$.cents missing']);
    expect(write(new Price(5), { type: PickType(Price, ['text']) })).toBe('{"text":"5c"}');
  });

  test('a setter without a getter is still never written', () => {
    class Login {
      hash = '';
      @JsonMember(String) set password(text: string) {
        this.hash = String(text.length);
      }
    }
    const login = read(PickType(Login, ['password']), '{"password":"secret"}');
    expect([login.password, write(login)]).toEqual(['secret', '{}']);
  });

  test('a constructor that refuses to run without arguments gives no initial values', () => {
    @JsonConstructor('name')
    class Tag {
      @JsonMember(String) name: string;
      constructor(name: string) {
        this.name = name.trim();
      }
      @JsonMember(Number) uses = 0;
    }
    expect(codesOf(OmitType(Tag, []), '{"name":"a"}')).toEqual(['$.uses missing']);
  });

  test("include: 'all', ignored fields and static members carry over", () => {
    @JsonObject({ include: 'all', unknownMembers: 'error' })
    class Settings {
      @JsonMember(String, { readOnly: true }) static app = 'notes';
      width = 80;
      @JsonIgnore() cache = 1;
    }
    expect(write(read(PartialType(Settings), '{"width":1,"cache":2}'))).toBe('{"width":1,"app":"notes"}');
  });

  test('a source may refer to later classes, to the derived one too, and be declared later', () => {
    class Folder {
      @JsonMember(() => FolderPatch, { optional: true }) draft?: Ref<FolderPatch>;
      @JsonMember(() => Owner) owner: Ref<Owner> = new Owner();
    }
    class FolderPatch extends PartialType(Folder) {}
    const Owned = PickType(Folder, ['owner']);
    class Owner {
      name = 'root';
    }
    const Named = PickType(Owner, ['name']);
    defineJsonObject(Owner, { members: { name: String } });
    expect(read(FolderPatch, '{"draft":{"draft":{}}}').draft.draft).toBeInstanceOf(FolderPatch);
    expect(write([new Owned(), new Named()])).toBe('[{"owner":{"name":"root"}},{"name":"root"}]');
  });

  test('a generic class keeps its parameters', () => {
    class Page<T> {
      @JsonMember([typeParameter('T')]) items!: T[];
    }
    expect(read(generic(PartialType(Page), { T: Date }), '{"items":["1970-01-01T00:00:00Z"]}').items).toEqual(
      [new Date(0)],
    );
    expect(modelFindings(PartialType(generic(Page, { T: Date })))[0]).toContain(
      'pass the result to generic()',
    );
  });

  describe('with extension data', () => {
    class Account {
      @JsonMember(String) role = 'user';
      @JsonExtensionData() extra: Record<string, unknown> = {};
    }

    test('it does not take in the key of a member that was left out', () => {
      expect(fieldsOf(OmitType(Account, ['role']), '{"role":"admin","a":1}')).toEqual({ extra: { a: 1 } });
      expect(fieldsOf(PickType(Account, ['role']), '{"a":1}')).toEqual({ role: 'user' });
    });

    test('a patch has it only if the input had unknown keys', () => {
      expect(fieldsOf(PartialType(Account), '{}')).toStrictEqual({});
      expect(fieldsOf(OmitType(PartialType(Account), []), '{}')).toStrictEqual({});
      expect(fieldsOf(PartialType(Account), '{"a":1}')).toEqual({ extra: { a: 1 } });
    });
  });

  class Plain {}

  test.each([
    [PartialType(Plain), 'PartialType() was given Plain, which has no model'],
    [class extends OmitType(PartialType(Plain), []) {}, 'was given Plain, which has no model'],
    [PickType(PartialType(Plain), []), 'was given Plain, which has no model'],
    [IntersectionType(User, undefined), 'IntersectionType() was given undefined'],
    [PickType(User, ['other']), 'PickType() names "other", which is not a member of User'],
    [OmitType(User, ['full_name']), 'did you mean "fullName"?'],
    [OmitType(User, 'id'), 'takes an array of property names'],
  ])('a mistake is a model error: %#', (type, message) => {
    expect(modelFindings(type)).toEqual([expect.stringContaining(message)]);
  });
});

test.each([{ flatten: true }, { keyPath: ['account', 'role'] }])(
  'the keys of an omitted member with %j cannot come back as extension data',
  (placement) => {
    class Profile {
      @JsonMember(shape({ role: String }), placement) access!: { role: string };
      @JsonExtensionData() rest: Record<string, unknown> = {};
    }
    expect(modelFindings(OmitType(Profile, ['access']))).toEqual([
      'OmitProfile.access: it is left out, so the extension data would take its keys; leave that out too',
    ]);
    const Rejoined = IntersectionType(PickType(Profile, ['access']), OmitType(Profile, ['access']));
    expect(describeType(Rejoined).members).toHaveLength(1);
    expect(Object.keys(read(OmitType(Profile, ['access', 'rest']), '{"role":"admin"}'))).toEqual([]);
  },
);
