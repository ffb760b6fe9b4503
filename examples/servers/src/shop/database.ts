import { fromPlain } from 'jsonloom';
import { DataSource } from 'typeorm';
import { FIRST_ORDER_ID, Order } from './order.js';
import { FIRST_USER_ID, Photo, User } from './user.js';

/** Empties the database, and adds one user with one order. */
export async function reset(database: DataSource): Promise<void> {
  await database.synchronize(true);
  // No password has this hash, so nobody can sign in as this user.
  const user = { id: FIRST_USER_ID, email: 'first@example.com', name: 'First customer', passwordHash: '' };
  await database.manager.save(database.manager.create(User, user));
  const order = fromPlain(Order, {
    userId: FIRST_USER_ID,
    lines: [{ sku: 'TEA-042', quantity: 2, unitCents: 450 }],
    payment: { method: 'invoice', dueInDays: 30 },
  });
  await database.manager.save(Object.assign(order, { id: FIRST_ORDER_ID }));
}

/** SQLite, in memory. */
export async function openDatabase(): Promise<DataSource> {
  const database = await new DataSource({ type: 'sqljs', entities: [User, Photo, Order] }).initialize();
  await reset(database);
  return database;
}
