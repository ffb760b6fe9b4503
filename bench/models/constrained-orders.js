// The orders, with one set of rules in the words of each library. Each function gives one that reads text or bytes.
import { loadLibrary } from '../harness/paths.js';

const STATUSES = ['open', 'paid', 'shipped', 'cancelled'];
const SKU = /^SKU-\d+$/;
const POSTCODE = /^\d{5}$/;

class Address {
  street;
  city;
  postcode;
  country;
}

class Line {
  sku;
  name;
  quantity;
  price;
}

class Order {
  id;
  number;
  placedAt;
  status;
  gift;
  shipTo;
  lines;
  note;
  email;
  tags;
}

export async function jsonloom({ hasRules }) {
  const { arrayOf, defineJsonObject, deserialize, enumOf, guid, int, nullable, number, string } =
    await loadLibrary();
  const rules = (options) => (hasRules ? options : {});
  const text = (maxLength) => string(rules({ minLength: 1, maxLength }));
  defineJsonObject(Address, {
    members: {
      street: text(100),
      city: text(50),
      postcode: string(rules({ pattern: POSTCODE })),
      country: string(rules({ minLength: 2, maxLength: 2 })),
    },
  });
  defineJsonObject(Line, {
    members: {
      sku: string(rules({ pattern: SKU })),
      name: text(100),
      quantity: int(rules({ min: 1, max: 1000 })),
      price: number(rules({ exclusiveMin: 0, multipleOf: 0.01 })),
    },
  });
  defineJsonObject(Order, {
    members: {
      id: guid(),
      number: int(rules({ min: 1 })),
      placedAt: Date,
      status: enumOf(Object.fromEntries(STATUSES.map((status) => [status, status]))),
      gift: Boolean,
      shipTo: Address,
      lines: arrayOf(Line, rules({ minItems: 1, maxItems: 100 })),
      note: nullable(text(500)),
      email: string(rules({ format: 'email' })),
      tags: arrayOf(String, rules({ maxItems: 10, unique: true })),
    },
  });
  const type = [Order];
  return (input) => deserialize(type, input);
}

export async function zod({ isCompiled }) {
  const z = await import('zod');
  const text = (most) => z.string().min(1).max(most);
  const line = z.object({
    sku: z.string().regex(SKU),
    name: text(100),
    quantity: z.int().min(1).max(1000),
    price: z.number().positive().multipleOf(0.01),
  });
  const order = z.object({
    id: z.guid(),
    number: z.int().min(1),
    placedAt: z.coerce.date(),
    status: z.enum(STATUSES),
    gift: z.boolean(),
    shipTo: z.object({
      street: text(100),
      city: text(50),
      postcode: z.string().regex(POSTCODE),
      country: z.string().length(2),
    }),
    lines: z.array(line).min(1).max(100),
    note: text(500).nullable(),
    email: z.email(),
    tags: z
      .array(z.string())
      .max(10)
      .refine((tags) => new Set(tags).size === tags.length),
  });
  const schema = isCompiled ? z.compile(z.array(order)) : z.array(order);
  return (input) => schema.parse(JSON.parse(input.toString()));
}

function decorate(type, table) {
  for (const [key, decorators] of Object.entries(table))
    for (const decorator of decorators) decorator(type.prototype, key);
}

export async function classValidator() {
  await import('reflect-metadata');
  const { plainToInstance, Type } = await import('class-transformer');
  const v = await import('class-validator');
  const text = (most) => [v.Length(1, most)];
  decorate(Address, {
    street: text(100),
    city: text(50),
    postcode: [v.Matches(POSTCODE)],
    country: [v.Length(2, 2)],
  });
  decorate(Line, {
    sku: [v.Matches(SKU)],
    name: text(100),
    quantity: [v.IsInt(), v.Min(1), v.Max(1000)],
    price: [v.IsNumber({ maxDecimalPlaces: 2 }), v.IsPositive()],
  });
  decorate(Order, {
    id: [v.IsUUID()],
    number: [v.IsInt(), v.Min(1)],
    placedAt: [Type(() => Date), v.IsDate()],
    status: [v.IsIn(STATUSES)],
    gift: [v.IsBoolean()],
    shipTo: [Type(() => Address), v.IsDefined(), v.ValidateNested()],
    lines: [Type(() => Line), v.ArrayMinSize(1), v.ArrayMaxSize(100), v.ValidateNested()],
    note: [v.IsOptional(), ...text(500)],
    email: [v.IsEmail()],
    tags: [v.IsString({ each: true }), v.ArrayMaxSize(10), v.ArrayUnique()],
  });
  return (input) => {
    const orders = plainToInstance(Order, JSON.parse(input.toString()));
    if (orders.some((order) => v.validateSync(order).length > 0)) throw new Error('an order breaks a rule');
    return orders;
  };
}
