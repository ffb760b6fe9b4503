// Cloudflare Workers allow generated code at start-up, and refuse it afterwards.

/** The library keeps what it learns of the host, so each case loads it anew. */
function load() {
  jest.resetModules();
  return jest.requireActual('jsonloom');
}

function refuseCodeAfter(allowed) {
  const RealFunction = globalThis.Function;
  const host = { refusals: 0 };
  jest.spyOn(globalThis, 'Function').mockImplementation((...source) => {
    if (allowed-- > 0) return new RealFunction(...source);
    host.refusals++;
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  return host;
}

afterEach(() => jest.restoreAllMocks());

test('wherever the refusals begin, every route works and runs user code once', () => {
  const text = '{"first":1,"byName":{"a":{"n":2}},"either":[{"n":3}],"last":{"n":4}}';
  let host;
  let allowed = 0;
  do {
    const { converter, oneOf, recordOf, shape, ...calls } = load();
    const convert = jest.fn((value) => value);
    const Counted = converter({ wire: Number, toJson: convert, fromJson: convert });
    const item = () => shape({ n: converter({ wire: Number, toJson: convert, fromJson: convert }) });
    const type = shape({
      first: Counted,
      byName: recordOf(item()),
      either: oneOf(String, [item()]),
      last: item(),
    });
    const value = JSON.parse(text);
    const routes = [
      () => calls.deserialize(type, text),
      () => calls.deserialize(type, Buffer.from(text)),
      () => calls.fromPlain(type, value),
      () => calls.toPlain(value, { type }),
      () => JSON.parse(calls.serialize(value, { type })),
      () => JSON.parse(Buffer.from(calls.serializeToBytes(value, { type })).toString()),
    ];
    host = refuseCodeAfter(allowed++);
    for (const route of routes) {
      convert.mockClear();
      expect(route()).toEqual(value);
      expect(convert.mock.calls.flatMap(([number]) => number)).toEqual([1, 2, 3, 4]);
    }
    expect(() => calls.deserialize(type, text.replace('3', '"3"'))).toThrow('$.either[0].n');
    expect(host.refusals).toBeLessThanOrEqual(1);
    jest.restoreAllMocks();
  } while (host.refusals > 0);
  expect(allowed).toBeGreaterThan(5);
}, 60_000);

test('a class that is first met inside an untyped value is written, and its converter runs once', () => {
  const { defineJsonObject, converter, serialize } = load();
  const toJson = jest.fn((value) => value);
  const members = { n: converter({ wire: Number, toJson, fromJson: Number }) };
  const [Early, Late] = [class {}, class {}].map((type) => defineJsonObject(type, { members }));
  const [early, late] = [Early, Late].map((Type) => Object.assign(new Type(), { n: 1 }));
  serialize({ early });
  refuseCodeAfter(0);
  toJson.mockClear();
  expect(serialize({ early, late })).toBe('{"early":{"n":1},"late":{"n":1}}');
  expect(toJson).toHaveBeenCalledTimes(2);
});

test('a model so deep that its code is generated in stages works too', () => {
  const { deserialize, serialize, shape } = load();
  let [type, text] = [Number, '1'];
  for (let depth = 0; depth < 40; depth++) [type, text] = [shape({ inner: type }), `{"inner":${text}}`];
  const outer = shape({ deep: { type, optional: true } });
  serialize(deserialize(outer, '{}'), { type: outer });
  refuseCodeAfter(0);
  expect(serialize(deserialize(outer, `{"deep":${text}}`), { type: outer })).toBe(`{"deep":${text}}`);
});
