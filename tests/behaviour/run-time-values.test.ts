import {
  anyValue,
  converter,
  defineJsonObject,
  describe as describeType,
  JsonMember,
  JsonModelError,
  JsonObject,
  JsonSerializer,
  recordOf,
  shape,
  toJsonSchema,
  unknown,
} from 'jsonloom';
import * as mini from 'jsonloom/mini';
import { deserializeAsync, deserializeStream } from 'jsonloom/stream';
import { namesTheRoot } from '../support/mini.js';
import { modelFindings, read, readIssues, roundTrip, write, writeIssues } from '../support/routes.js';

class Line {
  @JsonMember(Number, { name: 'QTY' }) quantity = 1;
  @JsonMember(String, { writeOnly: true }) secret = 'hidden';
}

describe('anyValue', () => {
  class Envelope {
    @JsonMember(anyValue()) payload: unknown;
  }
  const holding = (payload) => Object.assign(new Envelope(), { payload });

  test('writes what it holds, and reads plain data', () => {
    const text = write(
      holding({ lines: [new Line()], at: new Date(0), ids: new Set([2n ** 64n]), none: null }),
    );
    expect(text).toBe(
      '{"payload":{"lines":[{"QTY":1}],"at":"1970-01-01T00:00:00.000Z","ids":[18446744073709551616],"none":null}}',
    );
    expect(read(Envelope, text).payload).toStrictEqual(read(shape({ payload: unknown() }), text).payload);
    expect(roundTrip(Envelope, holding(null))).toBe('{"payload":null}');
  });

  test('refuses an instance without a model, and a cycle', () => {
    const envelope = holding(new (class Socket {})());
    expect(writeIssues(envelope)).toEqual([expect.stringMatching(/^\$\.payload: .*Socket has no model/)]);
    envelope.payload = [envelope];
    expect(writeIssues(envelope)).toEqual([expect.stringContaining('$.payload[0]: circular')]);
  });

  test('is described as any JSON', () => {
    expect(describeType(anyValue())).toEqual({ kind: 'unknown' });
    expect(toJsonSchema(anyValue(), { io: 'output' })).toEqual(toJsonSchema(unknown(), { io: 'output' }));
  });
});

describe('namePlainObjects', () => {
  const options = { naming: 'snake_case', namePlainObjects: true };

  test('renames the keys of plain objects at any depth, and not those of maps', () => {
    const value = {
      orderLines: [{ firstLine: new Line(), leftOut: undefined }],
      byKey: new Map([['aKey', { aB: 1 }]]),
    };
    expect(write(value, options)).toBe(
      '{"order_lines":[{"first_line":{"QTY":1}}],"by_key":{"aKey":{"a_b":1}}}',
    );
    expect(write({ aB: 1 }, { naming: 'snake_case' })).toBe('{"aB":1}');
  });

  test('leaves declared free-form data alone', () => {
    const type = shape({ a: unknown(), b: recordOf(Number), c: anyValue() });
    expect(write({ a: { aB: 1 }, b: { aB: 1 }, c: { aB: 1 } }, { ...options, type })).toBe(
      '{"a":{"aB":1},"b":{"aB":1},"c":{"a_b":1}}',
    );
  });

  test('refuses keys that collide', () => {
    expect(writeIssues({ aB: 1, a_b: 2 }, options)).toEqual(['$.a_b: two keys are both written as "a_b"']);
  });
});

test('JsonSerializer.web names in camelCase and coerces', () => {
  const type = shape({ PageSize: Number });
  expect(JsonSerializer.web.serialize({ PageSize: 5 }, { type })).toBe('{"pageSize":5}');
  expect(JsonSerializer.web.deserialize(type, '{"pageSize":"5"}')).toEqual({ PageSize: 5 });
  expect(JsonSerializer.web).toBe(JsonSerializer.web);
});

describe('context.serializer', () => {
  const inner = shape({ unitPrice: Number });
  const embedded = converter({
    wire: String,
    toJson: (value, { serializer }) => serializer.serialize(value, { type: inner }),
    fromJson: (text, { serializer }) => serializer.deserialize(inner, text),
  });

  test('has the mapping and the text options of the call', () => {
    expect(roundTrip([embedded], [{ unitPrice: 1 }], { naming: 'snake_case' })).toBe(
      '["{\\"unit_price\\":1}"]',
    );
    expect(JSON.parse(write([{ unitPrice: 1 }], { type: [embedded], indent: 1 }))).toEqual([
      '{\n "unitPrice": 1\n}',
    ]);
    expect(read([embedded], '["{unitPrice:1}"]', { syntax: 'json5' })).toEqual([{ unitPrice: 1 }]);
    expect(readIssues([embedded], '["{}"]')).toEqual([expect.stringMatching(/^\$\[0\]: .*unitPrice/s)]);
  });

  test('is the serializer itself in a call without options', () => {
    const spy = converter({ wire: Number, toJson: () => 0, fromJson: (_, context) => context.serializer });
    const first = new JsonSerializer();
    for (const serializer of [first, first.with({}), new (class extends JsonSerializer {})()])
      expect(serializer.deserialize([spy], '[0]')[0]).toBe(serializer);
  });

  test('is there in streams, in populate and in toJSON', async () => {
    const [text, options] = ['["{\\"unit_price\\":1}"]', { naming: 'snake_case' }];
    const items = [];
    for await (const item of deserializeStream(embedded, new Response(text).body, options)) items.push(item);
    expect(items).toEqual([{ unitPrice: 1 }]);
    expect(await deserializeAsync([embedded], new Response(text).body, options)).toEqual(items);

    @JsonObject({ toJSON: true })
    class Offer {
      @JsonMember([embedded]) prices = [];
    }
    const offer = new JsonSerializer(options).populate(new Offer(), `{"prices":${text}}`);
    expect(JSON.stringify(offer)).toBe('{"prices":["{\\"unitPrice\\":1}"]}');
  });

  test('is a model error in jsonloom/mini', () => {
    let error;
    try {
      mini.deserialize(embedded, '"{}"');
    } catch (thrown) {
      error = thrown;
    }
    expect(namesTheRoot(error)).toBe(true);
  });
});

describe.each([
  ['the root', defineJsonObject],
  ['jsonloom/mini', mini.defineJsonObject],
])('defineJsonObject of %s', (_, define) => {
  test('gives properties their roles by name', () => {
    class Span {
      rest = {};
      constructor(
        readonly from,
        readonly to,
      ) {
        this.length = to - from;
      }
      check() {
        if (this.length < 0) throw new Error('it runs backwards');
      }
      stamp() {
        this.rest.length = this.length;
      }
    }
    define(Span, {
      members: { from: Number, to: Number },
      constructorArguments: ['from', 'to'],
      extensionData: 'rest',
      onDeserialized: 'check',
      onSerializing: 'stamp',
    });
    expect(write(read(Span, '{"to":3,"note":"x","from":1}'))).toBe('{"from":1,"to":3,"note":"x","length":2}');
    expect(readIssues(Span, '{"from":3,"to":1}')).toEqual([expect.stringContaining('it runs backwards')]);
  });

  test('refuses a name that fits nothing, and a value that is no name', () => {
    expect(
      modelFindings(define(class A {}, { constructorArguments: ['x'], onSerializing: 'y' })),
    ).toHaveLength(2);
    for (const options of [{ constructorArguments: 'x' }, { extensionData: true }, { onDeserialized() {} }])
      expect(() => define(class B {}, options)).toThrow(JsonModelError);
  });
});
