import { decimal, int, JsonMember, nullable, PartialType, deserialize, populate, serialize } from 'jsonloom';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Repository } from 'typeorm';

@Entity()
export class User {
  @PrimaryGeneratedColumn('increment', { type: 'integer' })
  @JsonMember(int(), { readOnly: true })
  id!: number;

  @Column('text')
  @JsonMember(String)
  name!: string;

  @Column('text', { nullable: true })
  @JsonMember(nullable(String))
  bio!: string | null;

  @Column('text')
  @JsonMember(String, { writeOnly: true })
  password!: string;

  @OneToMany(() => Post, (post) => post.author)
  @JsonMember([() => Post], { readOnly: true })
  posts?: Post[];
}

@Entity()
export class Post {
  @PrimaryGeneratedColumn('increment', { type: 'integer' })
  @JsonMember(int(), { readOnly: true })
  id!: number;

  @Column('text')
  @JsonMember(String)
  title!: string;

  @Column('text')
  @JsonMember(decimal())
  price!: string;

  @Column('datetime')
  @JsonMember(Date)
  postedAt!: Date;

  @ManyToOne(() => User, (user) => user.posts)
  @JsonMember(() => User, { readOnly: true })
  author?: User;

  @ManyToOne(() => User, { lazy: true, nullable: true })
  editor!: Promise<User | null>;
}

export async function patchUser(users: Repository<User>, id: number, body: string): Promise<User> {
  const user = await users.findOneByOrFail({ id });
  return users.save(populate(user, body));
}

export class UpdateUser extends PartialType(User) {}

export async function assignUser(users: Repository<User>, id: number, body: string): Promise<User> {
  const user = await users.findOneByOrFail({ id });
  return users.save(Object.assign(user, deserialize(UpdateUser, body)));
}

export async function postWithEditor(post: Post): Promise<string> {
  return serialize({ post, editor: await post.editor });
}
