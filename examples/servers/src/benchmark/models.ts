// The orders of the benchmark, declared for jsonloom. validated.ts has the same rules for class-validator.
import { JsonMember, JsonObject, arrayOf, enumOf, guid, int, nullable, number, string } from 'jsonloom';

export enum Status {
  Open = 'open',
  Paid = 'paid',
  Shipped = 'shipped',
  Cancelled = 'cancelled',
}

@JsonObject()
class Address {
  @JsonMember(string({ maxLength: 100 })) street!: string;
  @JsonMember(String) city!: string;
  @JsonMember(String) postcode!: string;
  @JsonMember(string({ pattern: /^[A-Z]{2}$/ })) country!: string;
}

@JsonObject()
class Line {
  @JsonMember(String) sku!: string;
  @JsonMember(string({ maxLength: 100 })) name!: string;
  @JsonMember(int({ min: 1, max: 1000 })) quantity!: number;
  @JsonMember(number({ min: 0 })) price!: number;
}

@JsonObject()
class Order {
  @JsonMember(guid()) id!: string;
  @JsonMember(int({ min: 1 })) number!: number;
  @JsonMember(Date) placedAt!: Date;
  @JsonMember(enumOf(Status)) status!: Status;
  @JsonMember(Boolean) gift!: boolean;
  @JsonMember(Address) shipTo!: Address;
  @JsonMember(arrayOf(Line, { minItems: 1 })) lines!: Line[];
  @JsonMember(nullable(String)) note!: string | null;
}

@JsonObject()
export class Batch {
  @JsonMember([Order]) orders!: Order[];
}
