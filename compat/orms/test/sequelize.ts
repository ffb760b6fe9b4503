import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { decimal, deserialize, nullable, PartialType, populate, serialize, shape } from 'jsonloom';
import { DataTypes, Sequelize } from 'sequelize';
import { Customer, Order } from '../page/sequelize.js';
import { assertReads, assertRefuses, assertWrites } from '../support.js';

const db = await PGlite.create();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 2 });
await server.start();
const sequelize = new Sequelize(`postgres://postgres@${server.getServerConn()}/postgres`, {
  logging: false,
  // PGlite runs one query at a time.
  pool: { max: 1 },
  define: { timestamps: false },
});
after(async () => {
  await sequelize.close();
  await server.stop();
  await db.close();
});

Customer.init({ name: DataTypes.TEXT, leftAt: DataTypes.DATE, hash: DataTypes.TEXT }, { sequelize });
Order.init({ total: DataTypes.DECIMAL(10, 2) }, { sequelize });
Customer.hasMany(Order, { as: 'orders', foreignKey: 'customerId' });
Order.belongsTo(Customer, { as: 'customer', foreignKey: 'customerId' });
const Log = sequelize.define('Log', { line: DataTypes.TEXT, token: DataTypes.TEXT, size: DataTypes.BIGINT });
await sequelize.sync();

const ADA = { id: 1, name: 'Ada', leftAt: null };
const ORDER = { total: '19.90' };
await deserialize(Customer, '{"name":"Ada","leftAt":null,"hash":"secret"}').save();
await Order.create({ ...ORDER, customerId: 1 });
await Log.create({ line: 'a', token: 'secret', size: '9007199254740993' });

test('an instance is written with its NULL column, and without its hash or an association that is not included', async () => {
  assertWrites(await Customer.findAll({ where: { id: 1 } }), [ADA]);
});

test('an included association is written by its own model', async () => {
  assertWrites(await Customer.findByPk(1, { include: 'orders' }), { ...ADA, orders: [ORDER] });
  assertWrites(await Order.findAll({ include: 'customer' }), [{ ...ORDER, customer: ADA }]);
});

test('a column that was not selected is an error', async () => {
  assertRefuses(await Customer.findByPk(1, { attributes: ['id', 'leftAt'] }), /\$\.name: missing/);
});

test('a cycle is an error', async () => {
  const customer = (await Customer.findByPk(1, { include: 'orders' }))!;
  customer.orders![0].customer = customer;
  assertRefuses(customer, /\$\.orders\[0\]\.customer: circular reference/);
});

test('an instance without a model is written whole by its toJSON, unless it is given a type', async () => {
  const logs = await Log.findAll();
  assert.match(serialize(logs), /secret/);
  assertWrites(logs, [{ line: 'a' }], { type: [shape({ line: String })] });
});

test('instances and raw rows are read, optional members included', async () => {
  const type = shape({
    leftAt: nullable(Date),
    name: { type: String, optional: true },
    orders: [shape({ total: decimal() })],
  });
  assertReads(type, await Customer.findByPk(1, { include: 'orders' }), {
    leftAt: null,
    name: 'Ada',
    orders: [ORDER],
  });
  for (const raw of [true, false])
    assertReads([shape({ size: BigInt })], await Log.findAll({ raw }), [{ size: 9007199254740993n }]);
});

class UpdateCustomer extends PartialType(Customer) {}

const PATCHES = {
  populate: (customer: Customer, body: string) => populate(customer, body),
  PartialType: (customer: Customer, body: string) =>
    Object.assign(customer, deserialize(UpdateCustomer, body)),
};

for (const [name, patch] of Object.entries(PATCHES)) {
  test(`a PATCH by ${name} is saved, and changes nothing else`, async () => {
    const customer = await Customer.create({ name: 'Bob', leftAt: new Date(0), hash: 'secret' });
    const { id } = customer;
    assert.throws(() => patch(customer, '{"hash":"new","name":5}'), /\$\.name/);
    patch(customer, '{"id":99,"leftAt":null}');
    assert.deepEqual(customer.changed(), ['leftAt']);
    await customer.save();
    assert.deepEqual(await Customer.findByPk(id, { raw: true }), {
      id,
      name: 'Bob',
      leftAt: null,
      hash: 'secret',
    });
  });
}
