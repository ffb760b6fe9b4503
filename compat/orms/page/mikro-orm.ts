import {
  Collection,
  Entity,
  ManyToOne,
  OneToMany,
  PrimaryKey,
  Property,
  Reference,
  type Ref,
} from '@mikro-orm/core';
import {
  anyValue,
  int,
  JsonMember,
  JsonSerializer,
  nullable,
  type JsonConverter,
  type JsonType,
} from 'jsonloom';

const NOT_LOADED = 'the relation is not loaded';
const NOT_READ = 'a relation cannot be read; send its id';

export const referenceTo = <T extends object>(entity: JsonType): JsonConverter<Ref<T>> => ({
  for: Reference,
  wire: entity,
  toJson: (ref, context) => (ref.isInitialized() ? ref.unwrap() : context.fail(NOT_LOADED)),
  fromJson: (_, context) => context.fail(NOT_READ),
});

export const itemsOf = <T extends object>(entity: JsonType): JsonConverter<Collection<T>> => ({
  for: Collection,
  wire: [entity],
  toJson: (items, context) => (items.isInitialized() ? items.getItems() : context.fail(NOT_LOADED)),
  fromJson: (_, context) => context.fail(NOT_READ),
});

export const json = new JsonSerializer({ converters: [referenceTo(anyValue()), itemsOf(anyValue())] });

export const ifLoaded = {
  readOnly: true,
  omit: (relation?: { isInitialized(): boolean } | null) => relation?.isInitialized() === false,
};

@Entity()
export class Author {
  @PrimaryKey({ type: 'integer' })
  @JsonMember(int(), { readOnly: true })
  id!: number;

  @Property({ type: 'text' })
  @JsonMember(String)
  name!: string;

  @Property({ type: 'text', nullable: true })
  @JsonMember(nullable(String))
  bio!: string | null;

  @Property({ type: 'text' })
  @JsonMember(String, { writeOnly: true })
  hash!: string;

  @OneToMany(() => Book, 'author')
  @JsonMember(itemsOf<Book>(() => Book), ifLoaded)
  books = new Collection<Book>(this);
}

@Entity()
export class Book {
  @PrimaryKey({ type: 'integer' })
  @JsonMember(int(), { readOnly: true })
  id!: number;

  @Property({ type: 'text' })
  @JsonMember(String)
  title!: string;

  @Property({ type: 'text', lazy: true })
  @JsonMember(String, { optional: true })
  text?: string;

  @ManyToOne(() => Author, { ref: true })
  @JsonMember(referenceTo<Author>(() => Author), ifLoaded)
  author!: Ref<Author>;

  @ManyToOne(() => Author, { nullable: true })
  @JsonMember(nullable(() => Author), { readOnly: true })
  editor?: Author | null;
}
