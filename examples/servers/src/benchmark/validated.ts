// The rules of models.ts, for class-validator and class-transformer.
import { Type } from 'class-transformer';
import {
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsDate,
  IsEnum,
  IsInt,
  IsObject,
  IsString,
  IsUUID,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { Status } from './models.js';

class Address {
  @MaxLength(100) street!: string;
  @IsString() city!: string;
  @IsString() postcode!: string;
  @Matches(/^[A-Z]{2}$/) country!: string;
}

class Line {
  @IsString() sku!: string;
  @MaxLength(100) name!: string;
  @IsInt() @Min(1) @Max(1000) quantity!: number;
  @Min(0) price!: number;
}

class Order {
  @IsUUID('loose') id!: string;
  @IsInt() @Min(1) number!: number;
  @IsDate() @Type(() => Date) placedAt!: Date;
  @IsEnum(Status) status!: Status;
  @IsBoolean() gift!: boolean;
  @IsObject() @ValidateNested() @Type(() => Address) shipTo!: Address;
  @ArrayMinSize(1) @ValidateNested() @Type(() => Line) lines!: Line[];
  @ValidateIf((_, note) => note !== null) @IsString() note!: string | null;
}

export class ValidatedBatch {
  @IsArray() @ValidateNested() @Type(() => Order) orders!: Order[];
}
