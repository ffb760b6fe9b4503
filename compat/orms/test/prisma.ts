import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from '@prisma/client-runtime-utils';
import { decimal, fromPlain, nullable, serialize, shape } from 'jsonloom';
import { json, prismaDecimal } from '../page/prisma.js';
import { assertReads, assertRefuses, assertWrites } from '../support.js';

const DIGITS = '12345678901234567890.123456789';
const type = shape({ id: BigInt, price: prismaDecimal, discount: nullable(prismaDecimal) });
const row = { id: 1n, price: new Decimal(DIGITS), discount: null };

test('a Decimal keeps every digit in both directions', () => {
  const text = `{"id":1,"price":${DIGITS},"discount":null}`;
  assert.equal(serialize({ ...row, cost: new Decimal(1) }, { type }), text);
  assert.deepEqual(json.deserialize(type, text), row);
});

test('a row that holds one is read', () => {
  assertReads(type, row, row);
  assert.equal(json.fromPlain(shape({ price: Decimal }), row).price.toString(), DIGITS);
});

test('without a type it is a number by the converter, and a string by its toJSON', () => {
  assertWrites([new Decimal('1.5')], [1.5], undefined, json);
  assertWrites([new Decimal('1.5')], ['1.5']);
});

test('one that is not finite, or stands for another type, is an error', () => {
  assertRefuses({ ...row, price: new Decimal(NaN) }, /\$\.price: expected a decimal number/, { type });
  assert.throws(() => fromPlain(shape({ price: decimal() }), row), /\$\.price: expected a decimal number/);
});
