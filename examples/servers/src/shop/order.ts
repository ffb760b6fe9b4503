import {
  JsonMember,
  JsonObject,
  PartialType,
  PickType,
  arrayOf,
  enumOf,
  guid,
  int,
  nullable,
  string,
} from 'jsonloom';
import { Column, CreateDateColumn, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { jsonColumn } from './json-column.js';
import { PageQuery } from './paging.js';
import { User, USER_ID } from './user.js';

export const FIRST_ORDER_ID = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
export const ORDER_ID = { type: guid(), examples: [FIRST_ORDER_ID] };

export enum Status {
  Open = 'open',
  Shipped = 'shipped',
  Cancelled = 'cancelled',
}

@JsonObject()
export class Line {
  @JsonMember(string({ pattern: /^[A-Z]{3}-\d{3}$/ }), { examples: ['TEA-042'] }) sku!: string;
  @JsonMember(int({ min: 1, max: 99 }), { examples: [2] }) quantity!: number;
  @JsonMember(int({ min: 0, max: 1_000_000 }), { examples: [450] }) unitCents!: number;
}

@JsonObject({ discriminator: 'method' })
export abstract class Payment {}

@JsonObject({ tag: 'card' })
export class CardPayment extends Payment {
  @JsonMember(string({ pattern: /^\d{4}$/ }), { examples: ['4242'] }) lastDigits!: string;
}

@JsonObject({ tag: 'invoice' })
export class InvoicePayment extends Payment {
  @JsonMember(int({ min: 7, max: 90 }), { examples: [30] }) dueInDays!: number;
}

@Entity()
@JsonObject()
export class Order {
  @PrimaryGeneratedColumn('uuid')
  @JsonMember({ ...ORDER_ID, readOnly: true })
  id!: string;

  @Column()
  @JsonMember(USER_ID)
  userId!: string;

  @ManyToOne(() => User)
  user?: User;

  @Column('text')
  @JsonMember(enumOf(Status))
  status: Status = Status.Open;

  @Column(jsonColumn([Line]))
  @JsonMember(arrayOf(Line, { minItems: 1, maxItems: 20 }))
  lines!: Line[];

  @Column(jsonColumn(Payment))
  @JsonMember(Payment)
  payment!: Payment;

  @Column('text', { nullable: true })
  @JsonMember(nullable(string({ maxLength: 200 })), { examples: ['Leave it at the door'] })
  note: string | null = null;

  @CreateDateColumn()
  @JsonMember(Date, { readOnly: true })
  placedAt!: Date;

  @JsonMember(int(), { examples: [900] })
  get totalCents(): number {
    return this.lines.reduce((sum, line) => sum + line.quantity * line.unitCents, 0);
  }
}

export class OrderPatch extends PartialType(PickType(Order, ['status', 'note'])) {}

export class OrderQuery extends PageQuery {
  @JsonMember({ ...USER_ID, optional: true }) userId?: string;

  @JsonMember(arrayOf(enumOf(Status), { unique: true }), { optional: true, description: 'Any of these' })
  status?: Status[];
}
