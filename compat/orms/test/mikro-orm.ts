import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { MikroORM } from '@mikro-orm/libsql';
import { deserialize, int, PartialType, populate, serialize, shape, toJsonSchema } from 'jsonloom';
import { Author, Book, json } from '../page/mikro-orm.js';
import { assertReads, assertRefuses, assertWrites } from '../support.js';

const orm = await MikroORM.init({ dbName: ':memory:', entities: [Author, Book] });
after(() => orm.close());
await orm.schema.createSchema();

const ADA = { id: 1, name: 'Ada', bio: null };
const BOOK = { id: 1, title: 'Notes', editor: null };
{
  const em = orm.em.fork();
  const author = deserialize(Author, '{"name":"Ada","bio":null,"hash":"secret"}');
  em.create(Book, { title: 'Notes', text: 'Once', author });
  await em.flush();
}

test('every column of an entity is written, and no relation or lazy column that is not loaded', async () => {
  assert.equal(Object.getOwnPropertyDescriptor(Author.prototype, 'name')?.get, undefined);
  assert.ok(Object.getOwnPropertyDescriptor(Author.prototype, 'name')?.set);
  assertWrites(await orm.em.fork().find(Author, 1), [ADA]);
  assertWrites(await orm.em.fork().findOneOrFail(Book, 1), BOOK);
  assert.match(JSON.stringify(toJsonSchema(Author, { io: 'output' })), /"name":\{"type":"string"/);
});

test('a loaded relation or lazy column is written', async () => {
  const book = await orm.em.fork().findOneOrFail(Book, 1, { populate: ['author', 'text'] });
  assertWrites(book, { ...BOOK, text: 'Once', author: ADA });
});

test('without the converters a wrapper leaks through its toJSON, and with them the model decides', async () => {
  const book = await orm.em.fork().findOneOrFail(Book, 1, { populate: ['author'] });
  assert.match(serialize({ author: book.author }), /secret/);
  assertWrites({ author: book.author }, { author: ADA }, undefined, json);
  const author = await orm.em.fork().findOneOrFail(Author, 1, { populate: ['books'] });
  const books = [{ ...BOOK, author: { ...ADA, books: [null] } }];
  assertWrites({ books: author.books }, { books }, { references: 'ignore-cycles' }, json);
});

test('a wrapper that is not loaded is an error where nothing omits it', async () => {
  const book = await orm.em.fork().findOneOrFail(Book, 1);
  assertRefuses({ author: book.author }, /\$\.author: the relation is not loaded/, undefined, json);
  const author = await orm.em.fork().findOneOrFail(Author, 1);
  assertRefuses({ books: author.books }, /\$\.books: the relation is not loaded/, undefined, json);
});

test('an entity that is loaded in part is written as far as it is loaded, unless another type requires more', async () => {
  const stub = orm.em.fork().getReference(Author, 1);
  assertWrites(stub, { id: 1 });
  const book = await orm.em.fork().findOneOrFail(Book, 1);
  assertWrites(Object.assign(book, { editor: stub }), { ...BOOK, editor: { id: 1 } });
  assertWrites(await orm.em.fork().findOneOrFail(Author, 1, { fields: ['name'] }), { id: 1, name: 'Ada' });
  assertRefuses(stub, /\$\.name: missing/, { type: shape({ id: int(), name: String }) });
});

test('a loaded collection leads back to its owner, which is an error unless cycles are ignored', async () => {
  const author = await orm.em.fork().findOneOrFail(Author, 1, { populate: ['books'] });
  assertRefuses(author, /\$\.books\[0\]\.author: circular reference/);
  assertWrites(author, { ...ADA, books: [{ ...BOOK, author: null }] }, { references: 'ignore-cycles' });
});

test('an entity is read as a row, and a row is written as the entity', async () => {
  assertReads(shape({ name: String }), await orm.em.fork().findOneOrFail(Author, 1), { name: 'Ada' });
  const rows = await orm.em.fork().execute('SELECT * FROM author WHERE id = 1');
  assertWrites(rows, [ADA], { type: [Author] });
});

class UpdateAuthor extends PartialType(Author) {}

const PATCHES = {
  populate: (author: Author, body: string) => populate(author, body),
  PartialType: (author: Author, body: string) => Object.assign(author, deserialize(UpdateAuthor, body)),
};

for (const [name, patch] of Object.entries(PATCHES)) {
  test(`a PATCH by ${name} is flushed, and changes nothing else`, async () => {
    const id = await orm.em.fork().insert(Author, { name: 'Bob', bio: 'old', hash: 'secret' });
    const em = orm.em.fork();
    const author = await em.findOneOrFail(Author, id);
    const { books } = author;
    assert.throws(() => patch(author, '{"hash":"new","name":5}'), /\$\.name/);
    patch(author, '{"id":99,"name":"Rob","bio":null,"books":[{"id":1}]}');
    assert.equal(author.books, books);
    await em.flush();
    assert.deepEqual(await em.execute('SELECT * FROM author WHERE id = ?', [id]), [
      { id, name: 'Rob', bio: null, hash: 'secret' },
    ]);
  });
}
