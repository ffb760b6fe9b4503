import {
  arrayOf,
  converter,
  defineJsonObject,
  guid,
  int,
  JsonConstructor,
  JsonMember,
  JsonModelError,
  JsonObject,
  literal,
  mapOf,
  namedTuple,
  nullable,
  oneOf,
  recordOf,
  setOf,
  shape,
  tuple,
  type Ref,
} from 'jsonloom';
import {
  modelFindings,
  read,
  readError,
  readIssues,
  roundTrip,
  write,
  writeError,
} from '../support/routes.js';
import { make } from '../support/values.js';

declare const DECORATOR_MODE: string;
const hasMetadata = DECORATOR_MODE === 'legacy-metadata';

describe('a member without a type', () => {
  class Inner {
    @JsonMember() a = 1;
  }

  test('takes the type of its initial value', () => {
    class Inferred {
      @JsonMember() text = '';
      @JsonMember() count = 0;
      @JsonMember() on = false;
      @JsonMember() id = 0n;
      @JsonMember() at = new Date(0);
      @JsonMember() inner = new Inner();
    }
    const value = make(Inferred, {
      text: 'a',
      count: 1,
      on: true,
      id: 2n ** 64n,
      at: new Date(1),
      inner: make(Inner, { a: 2 }),
    });
    roundTrip(Inferred, value);
    expect(readIssues(Inferred, '{"text":[],"count":[],"on":[],"id":[],"at":[],"inner":[]}')).toHaveLength(6);
  });

  test('takes design:type where it is emitted, and is a model error elsewhere', () => {
    class Annotated {
      @JsonMember() title!: string;
      @JsonMember() inner!: Inner;
    }
    if (hasMetadata) roundTrip(Annotated, make(Annotated, { title: 'a', inner: new Inner() }));
    else
      expect(modelFindings(Annotated)[0]).toBe(
        'Annotated.title: its type is not known; declare it, as in @JsonMember(String)',
      );
  });

  test('takes an enum that is emitted as itself for its primitive, as tsc would emit it', () => {
    enum Size {
      Small,
      Large,
    }
    function holding(designType) {
      class Holder {}
      Reflect.defineMetadata('design:type', designType, Holder.prototype, 'value');
      JsonMember(Holder.prototype, 'value');
      return Holder;
    }
    expect(read(holding(Size), '{"value":1}').value).toBe(1);
    expect(read(holding({ Red: 'red' }), '{"value":"red"}').value).toBe('red');
    for (const vague of [{ Red: 'red', One: 1 }, { at: new Date(0) }, {}])
      expect(modelFindings(holding(vague))[0]).toMatch('its type is not known');
  });

  test('is a model error that shows the decorator, where neither names one exactly', () => {
    class Vague {
      @JsonMember() list: string[] = [];
      @JsonMember() map: Map<string, number> = new Map();
      @JsonMember() set: Set<string> = new Set();
      @JsonMember() table: object = {};
      @JsonMember() maybe: string | null = null;
    }
    expect(
      modelFindings(Vague).map((finding) => finding.replace('its type is not known; declare it, as in ', '')),
    ).toEqual([
      'Vague.list: @JsonMember([String])',
      'Vague.map: @JsonMember(mapOf(String, Number))',
      'Vague.set: @JsonMember(setOf(String))',
      'Vague.table: @JsonMember(recordOf(String))',
      'Vague.maybe: @JsonMember(nullable(String))',
    ]);
  });

  test('is only a primitive, for an enum', () => {
    enum Size {
      Small,
    }
    class Shirt {
      @JsonMember() size = Size.Small;
    }
    expect(read(Shirt, '{"size":7}').size).toBe(7);
  });
});

describe('looking at initial values', () => {
  test('constructs the class once, at first use, and only where needed', () => {
    const built: string[] = [];
    class Inferred {
      @JsonMember() a = 1;
      @JsonMember() b = 2;
      constructor() {
        built.push('Inferred');
      }
    }
    class Declared {
      @JsonMember(Number) a = 1;
      constructor() {
        built.push('Declared');
      }
    }
    expect(built).toEqual([]);
    for (const type of [Inferred, Declared]) write({ a: 1, b: 2 }, { type });
    expect(built).toEqual(['Inferred']);
  });

  test('never constructs a class that has @JsonConstructor or is built by instantiate', () => {
    const built = jest.fn();
    @JsonConstructor()
    class Constructed {
      @JsonMember() a = built();
    }
    class Injected {
      @JsonMember() a = built();
    }
    expect([...modelFindings(Constructed), ...modelFindings(Injected, { instantiate: built })]).toEqual([
      'Constructed.a: its type is not known, and initial values are not seen because the class has @JsonConstructor; declare it, as in @JsonMember(String)',
      'Injected.a: its type is not known, and initial values are not seen because the class is built by instantiate; declare it, as in @JsonMember(String)',
    ]);
    expect(built).not.toHaveBeenCalled();
  });

  test('says so when the constructor throws', () => {
    class Needy {
      @JsonMember() a = 1;
      constructor() {
        throw new Error('no database');
      }
    }
    expect(modelFindings(Needy)[0]).toContain('because the constructor threw (no database)');
  });
});

describe('() => T', () => {
  test('is not called while decorating, so classes may refer to each other', () => {
    class Shelf {
      @JsonMember([() => Book]) books: Ref<Book>[] = [];
    }
    class Book {
      @JsonMember(nullable(() => Shelf)) related: Ref<Shelf> | null = null;
    }
    const shelf = make(Shelf, { books: [make(Book, { related: new Shelf() })] });
    expect(roundTrip(Shelf, shelf)).toBe('{"books":[{"related":{"books":[]}}]}');
  });

  test('stands at any depth', () => {
    class Dir {
      @JsonMember([() => Dir]) list: Dir[] = [];
      @JsonMember(setOf(() => Dir)) set = new Set<Dir>();
      @JsonMember(mapOf(String, () => Dir)) map = new Map<string, Dir>();
      @JsonMember(nullable(tuple(() => Dir))) pair: [Dir] | null = null;
    }
    const dir = read(Dir, '{"list":[{}],"set":[{}],"map":{"a":{}},"pair":[{}]}');
    for (const each of [dir.list[0], ...dir.set, dir.map.get('a'), dir.pair[0]])
      expect(each).toStrictEqual(new Dir());
  });

  test('works when a compiler has made a plain function of it', () => {
    const type = [
      function () {
        return Date;
      },
    ];
    expect(roundTrip(type, [new Date(0)])).toBe('["1970-01-01T00:00:00.000Z"]');
  });

  test.each([
    [
      'itself',
      () => {
        const type = () => type;
        return type;
      },
    ],
    [
      'itself in a oneOf',
      () => {
        const type = oneOf(String, () => type);
        return type;
      },
    ],
    [
      'itself in nullable',
      () => {
        const type = nullable(() => type);
        return type;
      },
    ],
  ])('that is only %s is a model error', (_, declare) => {
    expect(modelFindings(declare())).toEqual([expect.stringContaining('a type is defined by itself alone')]);
  });
});

describe('a type that is undefined, as in a circular import', () => {
  const lost = undefined as never;
  const advice =
    'the type is undefined, as it is in a circular import or before its class is defined; write () => T';

  test.each(
    [
      lost,
      [lost],
      [[lost]],
      arrayOf(lost),
      setOf(lost),
      recordOf(lost),
      mapOf(String, lost),
      mapOf(lost, String),
      tuple(String, lost),
      namedTuple(['a', lost]),
      shape({ a: lost }),
      shape({ a: { type: lost } }),
      nullable(lost),
      oneOf(String, lost),
      { type: lost },
      converter({ wire: lost, toJson: () => lost, fromJson: () => 1 }),
    ].map((type) => [type]),
  )('is a model error at any depth, although the member has an initial value (%#)', (type) => {
    class Holder {
      @JsonMember(type) held = 1;
    }
    const [finding, ...others] = modelFindings(Holder);
    expect([finding.slice(0, 11), finding.slice(-advice.length), others]).toEqual([
      'Holder.held',
      advice,
      [],
    ]);
  });

  test('is a model error at the root', () => {
    expect(modelFindings(lost)).toEqual([`the type: ${advice}`]);
  });
});

describe('a model error', () => {
  class Engine {}

  test('lists every mistake, also in classes that the data never reaches', () => {
    class Trailer {
      @JsonMember(Array) load = [];
    }
    class Car {
      @JsonMember(Engine) engine!: Engine;
      @JsonMember(Number, { optinal: true }) seats = 4;
      @JsonMember([Trailer]) trailers = [];
    }
    const error = readError(Car, '{}');
    expect(error).toBeInstanceOf(JsonModelError);
    expect(error.message).toBe(
      [
        '3 problems in the model of Car',
        'Car.engine: Engine has neither a model nor a converter; add @JsonObject() and @JsonMember to it, or register a converter',
        'Car.seats: unknown option "optinal"; did you mean "optional"?',
        'Trailer.load: Array does not say what it holds; write [T]',
      ].join('\n  '),
    );
    expect(writeError(new Car()).message).toBe(error.message);
    expect(modelFindings(Trailer)).toHaveLength(1);
  });

  enum Size {
    Small,
  }

  test.each([
    [
      [Size],
      'expected a type, got an object; for an enum write enumOf(E), for a table of members shape({ … })',
    ],
    [
      [[Size]],
      'expected a type, got an object; for an enum write enumOf(E), for a table of members shape({ … })',
    ],
    [
      ['json_name'],
      'expected a type, got a string; a JSON name is given as { name: "json_name" }, a constant as literal("json_name")',
    ],
    [
      [String, 'json_name'],
      'expected a type, got a string; a JSON name is given as { name: "json_name" }, a constant as literal("json_name")',
    ],
    [
      [{ city: String }],
      'expected a type, got an object; for an enum write enumOf(E), for a table of members shape({ … })',
    ],
    [[{ tpye: Number }], 'unknown option "tpye"; did you mean "type"?'],
    [[{ required: false }], 'unknown option "required"; a member is required unless it has optional: true'],
    [[Number, { nullable: true }], 'unknown option "nullable"; write the type as nullable(T)'],
    [[{ converter: guid() }], 'unknown option "converter"; give the converter as the type'],
    [
      [converter({ serialize: String, deserialize: Number })],
      'expected a type, got an object; a converter needs the functions toJson and fromJson',
    ],
    [
      [[converter({ toJSON: String, fromJson: Number })]],
      'expected a type, got an object; a converter needs the functions toJson and fromJson',
    ],
    [[literal(['a', 'b'])], 'literal() takes no array; write literal(...values)'],
    [[null], 'expected a type, got null'],
    [[guid], 'guid is a function, not a type; call it, as in guid()'],
    [[Map], 'Map does not say what it holds; write mapOf(K, V)'],
    [[Object], 'Object does not say what it holds; write shape({ … }), recordOf(T) or unknown()'],
    [[[]], 'an array type has one item type, as in [String]; for a fixed length use tuple()'],
    [[[String, Number]], 'an array type has one item type, as in [String]; for a fixed length use tuple()'],
    [[literal()], 'literal() takes one or more strings, finite numbers, booleans or null'],
    [[oneOf()], 'oneOf() takes one or more types'],
    [[int({ min: 2, max: 1 })], 'int() has a min above its max'],
    [[shape([String])], 'shape() takes a table of members, got an array'],
    [
      [mapOf([Number], Number)],
      "a key that is no string or number cannot be a JSON name; use { as: 'entries' }",
    ],
    [[Number, { groups: 'staff' }], 'option groups must be an array, each item a string, got "staff"'],
    [
      [Number, { readOnly: true, writeOnly: true }],
      'it is both readOnly and writeOnly; to leave it out use @JsonIgnore()',
    ],
    [
      [
        () => {
          throw new Error('not yet');
        },
      ],
      'not yet',
    ],
  ])('waits for the first use, and says what to write (%#)', (args, finding) => {
    class Slip {
      @JsonMember(...args) a = 1;
    }
    expect(modelFindings(Slip)).toEqual([`Slip.a: ${finding}`]);
  });

  test('an enum in place of a type is one finding, even with no initial value', () => {
    class Slip {
      @JsonMember(Size) size;
    }
    expect(modelFindings(Slip)).toEqual([expect.stringContaining('enumOf(E)')]);
  });

  test('a field that starts as an object with keys is shown shape()', () => {
    class Slip {
      @JsonMember() address = { city: '' };
    }
    expect(modelFindings(Slip)).toEqual([expect.stringContaining('@JsonMember(shape({ … }))')]);
  });

  test.each([
    [{ nameing: 'snake_case' }, 'unknown option "nameing"; did you mean "naming"?'],
    [{ members: ['a'] }, 'option members must be an object, got an array'],
    [{ include: true }, 'option include must be "decorated", "all" or "strict", got true'],
    [
      { converter: () => undefined },
      'the converter option of Slip gives no converter; write () => yourConverter',
    ],
  ])('covers the options of a class (%#)', (options, finding) => {
    @JsonObject(options)
    class Slip {}
    expect(modelFindings(Slip)).toEqual([`Slip: ${finding}`]);
  });

  test('covers a method, a nested table, and a constructor parameter', () => {
    class Method {
      @JsonMember(Number) total() {
        return 1;
      }
    }
    class Parameter {}
    JsonMember(String)(Parameter, undefined, 0);
    expect([Method, shape({ a: {} }), Parameter].flatMap((type) => modelFindings(type))).toEqual([
      'Method.total: a method cannot be a member; make it a getter',
      'a: it has no type; write { type: T }, or shape({ … }) for a nested object',
      'Parameter: a constructor parameter cannot be decorated; list it in @JsonObject({ members })',
    ]);
  });

  test('is thrown at once where there is no class to record on', () => {
    expect(() => defineJsonObject(undefined)).toThrow(
      new JsonModelError('only a class can be a model, got undefined'),
    );
  });
});
