// Orders with a constraint on most members, against the same model without them and against two validators.
import assert from 'node:assert/strict';
import { asRatio, asTime, table } from '../harness/markdown.js';
import { distinct, figure, matching, shown } from '../harness/results.js';
import { classValidator, jsonloom, zod } from '../models/constrained-orders.js';
import { assertSame } from '../workloads/check.js';
import { makeOrders } from '../workloads/orders.js';
import { seeded } from '../workloads/random.js';

export const defaults = { rounds: 15, time: 200 };
export const peers = ['zod', 'class-transformer', 'class-validator'];

const COUNT = 2000;
const TAGS = ['express', 'fragile', 'repeat', 'business', 'insured'];
const BASELINE = 'no-constraints';

const operations = { 'read-bytes': 'bytes', 'read-text': 'text' };

const contenders = {
  [BASELINE]: ['jsonloom, without constraints', () => jsonloom({ hasRules: false })],
  jsonloom: ['jsonloom', () => jsonloom({ hasRules: true })],
  zod: ['zod', () => zod({ isCompiled: false })],
  'zod-compiled': ['zod, compiled', () => zod({ isCompiled: true })],
  'class-validator': ['class-transformer and class-validator', classValidator],
};

/** Changes that each break one rule. */
const SPOILERS = [
  (order) => (order.number = 0),
  (order) => (order.email = 'nobody'),
  (order) => (order.note = ''),
  (order) => (order.tags = ['express', 'express']),
  (order) => (order.lines = []),
  (order) => (order.lines[0].sku = 'SKU'),
  (order) => (order.lines[0].quantity = 1001),
  (order) => (order.lines[0].price = 1.005),
  (order) => (order.shipTo.country = 'GBR'),
];

function sampleOrders() {
  const random = seeded(2);
  return makeOrders(COUNT).map((order) => ({
    ...order,
    email: `customer.${random.hex(6)}@example.com`,
    tags: random.shuffled(TAGS).slice(0, random.between(0, 3)),
  }));
}

export function cells() {
  return Object.keys(operations).flatMap((operation) =>
    Object.keys(contenders).map((contender) => ({
      workload: 'orders',
      operation,
      contender,
      baseline: contender === BASELINE,
    })),
  );
}

export async function load({ operation, contender }) {
  const run = await contenders[contender][1]();
  const inputOf = (orders) =>
    operation === 'read-bytes' ? Buffer.from(JSON.stringify(orders)) : JSON.stringify(orders);
  const orders = sampleOrders();
  const input = inputOf(orders);
  assertSame(JSON.parse(JSON.stringify(run(input))), orders);
  for (const spoil of SPOILERS) {
    const order = structuredClone(orders[0]);
    spoil(order);
    if (contender === BASELINE) run(inputOf([order]));
    else assert.throws(() => run(inputOf([order])), `${contender} accepts ${spoil}`);
  }
  return { run, inputs: [input] };
}

/** The difference to be seen is smaller than what other processes add to the time by the clock. */
const timeOf = (result) => figure(result, 'cpuMs');

export function tables(results) {
  const measured = distinct(results, 'operation');
  const resultOf = (operation, contender) => matching(results, { operation, contender })[0];
  const rows = distinct(results, 'contender').map((contender) => [
    contenders[contender][0],
    ...measured.flatMap((operation) => {
      const result = resultOf(operation, contender);
      const ratio = timeOf(result) / timeOf(resultOf(operation, BASELINE));
      return [shown(result, timeOf(result), asTime), shown(result, ratio, asRatio)];
    }),
  ]);
  return {
    constraints: table(
      ['Reading', ...measured.flatMap((operation) => [operations[operation], 'ratio'])],
      rows,
    ),
  };
}
