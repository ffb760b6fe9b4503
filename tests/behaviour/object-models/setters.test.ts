import { defineJsonObject, describe as describeType, JsonMember, populate, toJsonSchema } from 'jsonloom';
import { read, write, writeIssues } from '../../support/routes.js';

/** What MikroORM does to each column once the class has been declared. */
function track(type, key) {
  Object.defineProperty(type.prototype, key, {
    configurable: true,
    set(value) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

describe('a field whose prototype gains a setter without a getter', () => {
  class Book {
    @JsonMember(String) title!: string;
    @JsonMember(Number, { omit: (pages) => pages === 0 }) pages!: number;
    @JsonMember(String, { writeOnly: true, optional: true }) secret?: string;
  }
  class Novel extends Book {}
  for (const key of ['title', 'pages', 'secret']) track(Book, key);
  const made = (type, values) => Object.assign(Object.create(type.prototype), values);

  test.each([Book, Novel])('is written, by its other options too (%p)', (type) => {
    expect(write(made(type, { title: 'Emma', pages: 4, secret: 's' }))).toBe('{"title":"Emma","pages":4}');
    expect(write([made(type, { title: 'Emma', pages: 0 })], { type: [type] })).toBe('[{"title":"Emma"}]');
    expect(writeIssues(made(type, { title: 5 }))).toEqual([
      expect.stringContaining('$.title: expected a string'),
    ]);
  });

  test('is read and updated', () => {
    const book = read(Book, '{"title":"Emma","pages":4}');
    expect(write(populate(book, '{"pages":5}'))).toBe('{"title":"Emma","pages":5}');
  });

  test('is left out while it has never been set', () => {
    expect(write(made(Book, {}))).toBe('{}');
  });

  test('is taken from a row that is written as the class', () => {
    expect(write({ title: 'Emma', secret: 's' }, { type: Book })).toBe('{"title":"Emma"}');
  });

  test('is in the output schema, where it may be absent', () => {
    const { properties, required } = toJsonSchema(Book, { io: 'output' });
    expect(properties).toEqual({ title: { type: 'string' }, pages: { type: 'number' } });
    expect(required).toBeUndefined();
    expect(toJsonSchema(Book, { io: 'input' }).properties.title).toEqual({ type: 'string' });
  });

  test.each(['before', 'after'])('is written if the setter comes %s defineJsonObject', (order) => {
    class Note {}
    if (order === 'before') track(Note, 'text');
    defineJsonObject(Note, { members: { text: String } });
    if (order === 'after') track(Note, 'text');
    expect(write(made(Note, { text: 'a' }))).toBe('{"text":"a"}');
    expect(toJsonSchema(Note, { io: 'output' }).properties).toEqual({ text: { type: 'string' } });
  });
});

describe('a declared setter without a getter', () => {
  class Login {
    @JsonMember(String) hash = '';
    @JsonMember(String, { omit: 'default' }) set password(text: string) {
      this.hash = `#${text.length}`;
    }
  }

  test('is not written and not missed, even from a row that has its key', () => {
    expect(write(read(Login, '{"password":"abc"}'))).toBe('{"hash":"#3"}');
    expect(write({ hash: '#3', password: 'abc' }, { type: Login })).toBe('{"hash":"#3"}');
  });

  test('is described as one that is only read', () => {
    expect(Object.keys(toJsonSchema(Login, { io: 'output' }).properties)).toEqual(['hash']);
    expect(toJsonSchema(Login, { io: 'input' }).properties.password.writeOnly).toBe(true);
    expect(describeType(Login).members.map(({ written }) => written)).toEqual([true, false]);
  });

  test('is written once it has given the instance a property of its name', () => {
    class Once {
      @JsonMember(String) set name(value: string) {
        Object.defineProperty(this, 'name', { value });
      }
    }
    expect(write(read(Once, '{"name":"a"}'))).toBe('{"name":"a"}');
  });
});
