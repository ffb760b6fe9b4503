import { JsonMember, JsonObject, OmitType, PartialType, enumOf, guid, int, nullable, string } from 'jsonloom';
import { Column, CreateDateColumn, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { jsonColumn } from './json-column.js';
import { PageQuery } from './paging.js';

/** The user whom the database starts with, so that the document's examples work as they are. */
export const FIRST_USER_ID = '0f8fad5b-d9cb-469f-a165-70867728950e';
export const USER_ID = { type: guid(), examples: [FIRST_USER_ID] };

export enum Plan {
  Free = 'free',
  Plus = 'plus',
}

@JsonObject()
export class Address {
  @JsonMember(string({ minLength: 1, maxLength: 80 }), { examples: ['1 Harbour Road'] }) street!: string;
  @JsonMember(string({ minLength: 1, maxLength: 80 }), { examples: ['Bergen'] }) city!: string;
  @JsonMember(string({ pattern: /^[A-Z]{2}$/ }), { examples: ['NO'] }) country!: string;
}

/** The table and the JSON are one class. A column without `@JsonMember` is neither read nor written. */
@Entity()
@JsonObject({ description: 'Someone who can place orders' })
export class User {
  @PrimaryGeneratedColumn('uuid')
  @JsonMember({ ...USER_ID, readOnly: true })
  id!: string;

  @Column({ unique: true })
  @JsonMember(string({ format: 'email', maxLength: 254, trim: true, case: 'lower' }), {
    examples: ['new@example.com'],
  })
  email!: string;

  @Column()
  @JsonMember(string({ minLength: 1, maxLength: 60, trim: true }), { examples: ['New customer'] })
  name!: string;

  @JsonMember(string({ minLength: 12, maxLength: 200 }), { writeOnly: true, examples: ['a long passphrase'] })
  password!: string;

  @Column()
  passwordHash!: string;

  @Column('text')
  @JsonMember(enumOf(Plan))
  plan: Plan = Plan.Free;

  @Column(jsonColumn(Address))
  @JsonMember(nullable(Address))
  address: Address | null = null;

  @CreateDateColumn()
  @JsonMember(Date, { readOnly: true })
  createdAt!: Date;
}

export class UserPatch extends PartialType(OmitType(User, ['id', 'password', 'createdAt'])) {}

export class UserQuery extends PageQuery {
  @JsonMember(string({ minLength: 2, maxLength: 60 }), { optional: true, description: 'A part of the name' })
  search?: string;

  @JsonMember(enumOf(Plan), { optional: true }) plan?: Plan;
}

/** The fields of the form are members too. The file is not one, since NestJS hands it over by itself. */
@Entity()
@JsonObject()
export class Photo {
  @PrimaryGeneratedColumn('uuid')
  @JsonMember(guid(), { readOnly: true })
  id!: string;

  @Column()
  userId!: string;

  @Column()
  @JsonMember(string({ minLength: 1, maxLength: 120 }), { examples: ['At the harbour'] })
  caption!: string;

  @Column()
  @JsonMember(Boolean, { default: false })
  isPublic!: boolean;

  @Column()
  @JsonMember(int(), { readOnly: true, description: 'In bytes', examples: [48213] })
  size!: number;

  @Column('blob', { select: false })
  content!: Uint8Array;
}
