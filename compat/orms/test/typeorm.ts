import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { deserialize, int, JsonMember, nullable, shape } from 'jsonloom';
import { DataSource } from 'typeorm';
import { assignUser, patchUser, Post, postWithEditor, User } from '../page/typeorm.js';
import { assertReads, assertRefuses, assertWrites } from '../support.js';

const source = await new DataSource({
  type: 'sqljs',
  entities: [User, Post],
  synchronize: true,
}).initialize();
after(() => source.destroy());
const [users, posts] = [source.getRepository(User), source.getRepository(Post)];

const ADA = { id: 1, name: 'Ada', bio: null };
const POST = { id: 1, title: 'Notes', price: 19.95, postedAt: '2024-05-01T10:00:00.000Z' };
const ada = await users.save(deserialize(User, '{"id":7,"name":"Ada","bio":null,"password":"hash"}'));
await posts.save(
  Object.assign(deserialize(Post, JSON.stringify(POST)), { author: ada, editor: Promise.resolve(ada) }),
);

test('an entity is written with its NULL column, and without its password or a relation that is not loaded', async () => {
  assertWrites(await users.findBy({ id: 1 }), [ADA]);
  assertWrites(await posts.findOneByOrFail({ id: 1 }), POST);
});

test('a loaded relation is written by its own model', async () => {
  assertWrites(await users.findOne({ where: { id: 1 }, relations: { posts: true } }), {
    ...ADA,
    posts: [POST],
  });
  assertWrites(await posts.find({ relations: { author: true } }), [{ ...POST, author: ADA }]);
});

test('a required column or relation that was not selected is an error', async () => {
  assertRefuses(await users.find({ select: { id: true, bio: true } }), /\$\[0\]\.name: missing/);
  assertRefuses(await posts.find(), /\$\[0\]\.author: missing/, { type: [shape({ author: User })] });
});

test('NULL in a member that is only optional is an error', async () => {
  const type = shape({ bio: { type: String, optional: true } });
  const user = await users.findOneByOrFail({ id: 1 });
  assertRefuses(user, /\$\.bio: expected a string, got null/, { type });
  assertWrites(user, {}, { type, omitNulls: true });
});

test('a lazy relation is written once it is awaited, and its promise is an error', async () => {
  const post = await posts.findOneByOrFail({ id: 1 });
  assertRefuses(post, /\$\.editor: .*Promise/, { type: shape({ editor: nullable(User) }) });
  assert.deepEqual(JSON.parse(await postWithEditor(post)), { post: POST, editor: ADA });
});

test('a cycle is an error, unless it is ignored or a narrower type ends it', async () => {
  const user = await users.findOneOrFail({ where: { id: 1 }, relations: { posts: true } });
  user.posts![0].author = user;
  assertRefuses(user, /\$\.posts\[0\]\.author: circular reference/);
  assertWrites(user, { ...ADA, posts: [{ ...POST, author: null }] }, { references: 'ignore-cycles' });
  const type = shape({ posts: [shape({ author: shape({ id: int() }) })] });
  assertWrites(user, { posts: [{ author: { id: 1 } }] }, { type });
});

test('entities are written by another class in any position', async () => {
  class Summary {
    @JsonMember(String) name!: string;
  }
  assertWrites(
    { items: await users.findBy({ id: 1 }) },
    { items: [{ name: 'Ada' }] },
    { type: shape({ items: [Summary] }) },
  );
});

test('entities and raw rows are read', async () => {
  assertReads([shape({ postedAt: Date })], await posts.find(), [{ postedAt: new Date(POST.postedAt) }]);
  const rows: unknown = await source.query('SELECT * FROM post');
  assertReads([shape({ id: int(), postedAt: Date })], rows, [{ id: 1, postedAt: new Date(POST.postedAt) }]);
});

for (const patch of [patchUser, assignUser]) {
  test(`${patch.name} stores what the body has, and nothing else`, async () => {
    const { id } = await users.save(users.create({ name: 'Bob', bio: 'old', password: 'hash' }));
    await patch(users, id, '{"id":99,"bio":null,"posts":[{"id":1}]}');
    await assert.rejects(patch(users, id, '{"bio":"new","name":null}'), /\$\.name/);
    assert.deepEqual(
      { ...(await users.findOneByOrFail({ id })) },
      { id, name: 'Bob', bio: null, password: 'hash' },
    );
    assert.equal(await posts.countBy({ author: { id: 1 } }), 1);
  });
}
