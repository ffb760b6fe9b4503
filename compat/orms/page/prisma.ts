// This is the class that a generated client exports as `Prisma.Decimal`.
import { Decimal } from '@prisma/client-runtime-utils';
import { converter, decimal, JsonSerializer } from 'jsonloom';

export const prismaDecimal = converter({
  for: Decimal,
  wire: decimal(),
  toJson: (value: Decimal) => value.toString(),
  fromJson: (digits) => new Decimal(digits),
});

export const json = new JsonSerializer({ converters: [prismaDecimal] });
