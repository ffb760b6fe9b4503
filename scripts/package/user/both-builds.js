// Loads the entries named on the command line through `import` and `require`, and mixes the two builds.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const loaders = [(name) => import(name), async (name) => require(name)];

for (const name of process.argv.slice(2)) {
  const [esm, cjs] = await Promise.all(loaders.map((load) => load(name)));
  assert(Object.keys(esm).length > 0, `${name} exports nothing`);
  assert.deepEqual(Object.keys(cjs).sort(), Object.keys(esm).sort(), name);
  for (const key of Object.keys(esm))
    assert.notEqual(cjs[key], esm[key], `${name}: ${key} is from one build`);
}

const TEXT =
  '[{"$type":"parcel","id":"0f8fad5b-d9cb-469f-a165-70867728950e","sent":null,"grams":9007199254740993,"note":{"price":1.10}}]';

function declareWith({ defineJsonObject, guid, JsonNode, nullable }) {
  class Item {}
  class Parcel extends Item {}
  defineJsonObject(Item, { members: { id: guid(), sent: nullable(Date) } });
  defineJsonObject(Parcel, { tag: 'parcel', members: { grams: BigInt, note: JsonNode } });
  return { Item, Parcel };
}

for (const loadDeclarer of loaders) {
  for (const loadUser of loaders) {
    const declarer = await loadDeclarer('jsonloom');
    const { deserialize, serialize, serializeToBytes } = await loadUser('jsonloom');
    const { Item, Parcel } = declareWith(declarer);

    const items = deserialize([Item], TEXT);
    assert(items[0] instanceof Parcel);
    assert.equal(serialize(items), TEXT);
    assert.deepEqual(deserialize([Item], serializeToBytes(items))[0].grams, 9007199254740993n);
    assert.throws(() => deserialize(Parcel, '{}'), declarer.JsonMappingError);

    const { deserializeAsync } = await loadUser('jsonloom/stream');
    const serializer = new declarer.JsonSerializer({ coerce: true });
    assert.equal(await deserializeAsync(Number, ['"4', '2"'], { serializer }), 42);

    const { query } = await loadUser('jsonloom/path');
    assert.deepEqual(query(declarer.JsonNode.parse('{"a":[1,2]}'), '$.a[?@>1]'), [2]);
    const { fromXml, toXml } = await loadUser('jsonloom/xml');
    assert.deepEqual(fromXml(toXml({ a: [1] })), { a: [1] });
  }
}

for (const load of loaders) {
  const { compileSchema } = await load('jsonloom/schema');
  const validate = compileSchema({ items: { format: 'date' } }, { formats: true });
  assert.deepEqual(
    validate(['2024-02-29', '2023-02-29']).map(({ pointer }) => pointer),
    ['/1'],
  );
}
