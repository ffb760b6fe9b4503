import { inspect } from 'node:util';
import { deserialize, fromPlain, JsonNode, JsonSerializer, serialize, shape, toPlain } from 'jsonloom';
import { plainOf } from '../../src/data/plain-of.js';
import { exact, faultOf, nested } from '../text/support.js';

const TEXT =
  '{"id":9007199254740993,"Name":"bolt","price":1.50,"on":true,"at":"2024-01-02","tags":["a/b",null]}';
const sample = () => JsonNode.parse(TEXT, { source: 'part.json' });

describe('looking', () => {
  test('kinds, keys and sizes', () => {
    const node = sample();
    expect([...node].map((each) => each.kind)).toEqual([
      'number',
      'string',
      'number',
      'boolean',
      'string',
      'array',
    ]);
    expect(node.keys()).toEqual(['id', 'Name', 'price', 'on', 'at', 'tags']);
    expect([node.kind, node.size, node.get('tags').size, node.get('price').size]).toEqual([
      'object',
      6,
      2,
      0,
    ]);
    expect(
      node
        .get('tags')
        .entries()
        .map(([index, item]) => [index, item.path, item.kind]),
    ).toEqual([
      [0, '$.tags[0]', 'string'],
      [1, '$.tags[1]', 'null'],
    ]);
  });

  test('get chains through missing nodes, and finds nothing inherited', () => {
    const node = sample();
    const far = node.get('x').get(2).get('y');
    expect([far.kind, far.path, [...far], far.maybe()]).toEqual(['missing', '$.x[2].y', [], undefined]);
    const absent = [
      node.get('constructor'),
      node.at('/tags/length'),
      node.at('/tags/01'),
      node.at('/price/literal'),
    ];
    expect(absent.map((each) => each.kind)).toEqual(Array(4).fill('missing'));
    expect([node.get('tags').has(1), node.get('tags').has(2), node.at('/tags/1').maybe()]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect(JsonNode.parse('{"0":{"a/b":1}}').get(0).at('/a~1b').path).toBe("$['0']['a/b']");
  });

  test('get follows caseSensitive', () => {
    expect(sample().get('name').path).toBe('$.Name');
    expect(JsonNode.parse(TEXT, { serializer: JsonSerializer.strict }).has('name')).toBe(false);
    const twins = JsonNode.parse('{"ab":1,"AB":2}');
    expect(twins.get('AB').value).toBe(2);
    expect(faultOf(() => twins.get('Ab'))).toContain('ambiguous-key $.Ab: either "ab" or "AB"');
  });

  test('letter case is matched in a large object too, as it changes', () => {
    const node = JsonNode.from(
      Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`k${index}`, index])),
    );
    expect([node.get('K7').value, node.has('new')]).toEqual([7, false]);
    node.set('NEW', 1).set('NEW', 2).remove('k7');
    expect([node.get('new').value, node.has('K7')]).toEqual([2, false]);
    expect(faultOf(() => node.set('New', 3).get('new'))).toContain('either "NEW" or "New"');
  });

  test('slips are named', () => {
    expect(faultOf(() => [...sample().get('on')])).toContain(
      '$.on: expected an array or an object, got a boolean',
    );
    expect(() => sample().get(undefined)).toThrow('expected a key or an index, got undefined');
    expect(() => new JsonNode({}, undefined as never)).toThrow('use JsonNode.from');
  });
});

describe('taking', () => {
  test('each kind', () => {
    const node = sample();
    expect(node.get('id').asBigInt()).toBe(9007199254740993n);
    expect(node.get('name').maybe()?.asString()).toBe('bolt');
    expect(node.get('price').asNumber()).toBe(1.5);
    expect(node.get('on').asBoolean()).toBe(true);
    expect(node.get('at').asDate()).toEqual(new Date('2024-01-02'));
    expect(JsonNode.parse('2.0').asInt()).toBe(2);
    expect(node.as(shape({ on: Boolean }))).toEqual({ on: true });
  });

  test.each([
    ['/id', (node) => node.asInt(), '$.id'],
    ['/price', (node) => node.asString(), '$.price: expected a string, got a number'],
    ['/Name', (node) => node.asNumber(), '$.Name: expected a number, got a string'],
    ['/tags/1', (node) => node.asBoolean(), '$.tags[1]: expected a boolean, got null'],
    ['/tags', (node) => node.as([String]), '$.tags[1]: expected a string, got null'],
    ['/x', (node) => node.asString(), '$.x: missing; use maybe()'],
    ['/x', (node) => node.toString(), '$.x: missing'],
  ])('an error at %s has the path and the source', (pointer, take, expected) => {
    expect(faultOf(() => take(sample().at(pointer)))).toContain(expected);
    expect(() => take(sample().at(pointer))).toThrow(/^part\.json: /);
  });
});

describe('changing', () => {
  test('chains, and shows through every node of the document', () => {
    const node = JsonNode.parse('{"a":1.0,"b":2,"list":[1,2],"c":{"d":1}}');
    node
      .set('e', new Date(0))
      .add('f', 2n ** 64n)
      .replace('b', null)
      .remove('x')
      .get('c')
      .clear();
    node.get('list').push(3, [4]).remove(0).remove(9).set(0, 'x').add(3, true);
    expect(node.toString()).toBe(
      '{"a":1.0,"b":null,"list":["x",3,[4],true],"c":{},"e":"1970-01-01T00:00:00.000Z","f":18446744073709551616}',
    );
    expect(node.remove('a').get('list').clear().size).toBe(0);
    expect(node.has('a')).toBe(false);
  });

  test.each([
    [(node) => node.add('on', 1), 'exists $.on: already present'],
    [(node) => node.replace('name', 1), 'missing $.name: missing; did you mean "Name"?'],
    [(node) => node.get('tags').set(3, 1), 'range $.tags: expected an index from 0 to 2, got 3'],
    [(node) => node.get('tags').set('length', 0), 'type $.tags: expected an object, got an array'],
    [(node) => node.push(1), 'type $: expected an array, got an object'],
    [(node) => node.get('x').set('a', 1), 'missing $.x: expected an object, but it is missing'],
    [(node) => node.get('tags').push(1, { a: NaN }), '$.tags[3].a'],
    [(node) => node.set('y', node.get('x')), '$.y: the node at $.x is missing'],
    [(node) => node.set('self', node), 'cycle $.self'],
    [(node) => node.get('tags').push({ up: [node] }), 'cycle $.tags[2]'],
    [(node) => node.freeze().get('tags').push(1), 'frozen $.tags'],
  ])('a refused change changes nothing (%#)', (change, expected) => {
    const node = sample();
    expect(faultOf(() => change(node))).toContain(expected);
    expect(node.toString()).toBe(TEXT);
  });

  test('a cycle in the value follows the references option', () => {
    const loop = { next: null };
    loop.next = loop;
    expect(faultOf(() => sample().set('a', loop))).toContain('$.a.next');
    expect(JsonNode.parse('[]', { references: 'ignore-cycles' }).push(loop).toString()).toBe(
      '[{"next":null}]',
    );
  });

  test('arguments are copied', () => {
    const given = { list: [1] };
    const other = JsonNode.from(given);
    const node = JsonNode.from({}).set('a', given).set('b', other);
    for (const list of [node.at('/a/list'), node.at('/b/list'), fromPlain(JsonNode, given).get('list')])
      list.push(2);
    (toPlain(other) as typeof given).list.push(3);
    expect([given, other.value]).toEqual([{ list: [1] }, { list: [1] }]);
  });

  test('__proto__ is data', () => {
    const node = JsonNode.parse('{"constructor":{"a":1}}').set('__proto__', { k: 1 });
    expect(node.clone().toString()).toBe('{"constructor":{"a":1},"__proto__":{"k":1}}');
    expect(Object.getPrototypeOf(node.value)).toBe(Object.prototype);
  });

  test('a clone of a frozen node is free', () => {
    const frozen = sample().freeze();
    expect(frozen.get('tags').clone().push(1).size).toBe(3);
    expect(frozen.get('tags').size).toBe(2);
  });
});

describe('as a whole', () => {
  test('equals sets key order and spelling aside', () => {
    const node = JsonNode.parse('{"a":1.0,"b":[2]}');
    const others = [JsonNode.parse('{"b":[2],"a":1}'), { a: 1n, b: [2] }, { a: 1, b: [3] }, { a: 1 }];
    expect(others.map((other) => node.equals(other))).toEqual([true, true, false, false]);
  });

  test('prints', () => {
    const node = JsonNode.parse('{"a":[1.50,9007199254740993]}', { indent: 1 });
    expect(node.get('a').toString()).toBe('[\n 1.50,\n 9007199254740993\n]');
    expect(node.toString({ indent: 0, writeSyntax: 'json5' })).toBe('{a:[1.50,9007199254740993]}');
    expect(JSON.stringify([node, JsonNode.from(1n)])).toBe('[{"a":[1.5,"9007199254740993"]},1]');
    expect(inspect([sample().get('tags'), node.get('x')])).toBe(
      "[ JsonNode($.tags) [ 'a/b', null ], JsonNode($.x) missing ]",
    );
  });

  test('from takes a type, and plainOf unwraps', () => {
    const node = JsonNode.from(
      { partId: 1, secret: 2 },
      { type: shape({ partId: Number }), naming: 'snake_case' },
    );
    expect([plainOf(node), plainOf([1])]).toEqual([{ part_id: 1 }, [1]]);
  });

  test('no depth overflows the stack', () => {
    const text = '{"a":'.repeat(20_000) + '1' + '}'.repeat(20_000);
    const node = JsonNode.parse(text, { maxDepth: Infinity }).freeze();
    expect(node.clone().toString()).toBe(text);
    expect(node.equals(nested(20_000))).toBe(true);
  });

  test('is a type that keeps every digit', () => {
    const type = shape({ extra: JsonNode });
    const text = '{"extra":{"Price":1.50}}';
    const { extra } = deserialize(type, text);
    expect(extra.get('price').value).toEqual(exact('1.50'));
    expect(serialize({ extra }, { type })).toBe(text);
    expect(serialize({ extra })).toBe(text);
    expect(deserialize(type, text, { caseSensitive: true }).extra.has('price')).toBe(false);
    expect(faultOf(() => serialize({ extra: {} }, { type }))).toContain(
      '$.extra: expected a JsonNode, got an object',
    );
  });
});

test('from refuses a type that is undefined, as serialize does, so that a circular import leaks no column', () => {
  expect(() => JsonNode.from({ sku: 'a', cost: 2 }, { type: undefined })).toThrow('the type is undefined');
});
