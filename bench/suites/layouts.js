// Flattened members and the other styles of tag, each against the same instances in their plain form.
import assert from 'node:assert/strict';
import { loadLibrary } from '../harness/paths.js';
import { matching, pairTable } from '../harness/results.js';
import { seeded, times } from '../workloads/random.js';

export const defaults = { rounds: 3, time: 100 };
export const peers = [];

const COUNT = 2000;

function shipments({ defineJsonObject }, isPlain) {
  const Address = defineJsonObject(class {}, { members: { street: String, city: String, floor: Number } });
  const Shipment = defineJsonObject(class {}, {
    members: {
      id: Number,
      from: { type: Address, flatten: !isPlain },
      to: { type: Address, optional: true, flatten: !isPlain && { prefix: 'ship_' } },
      price: Number,
    },
  });
  const random = seeded(1);
  const address = () =>
    Object.assign(new Address(), {
      street: random.product(),
      city: random.sku(),
      floor: random.between(0, 9),
    });
  const make = (id) =>
    Object.assign(new Shipment(), { id, from: address(), to: address(), price: random.price() });
  return { type: [Shipment], value: times(COUNT, make) };
}

function payments(style) {
  return ({ defineJsonObject }, isPlain) => {
    const Payment = defineJsonObject(class {}, {
      ...(isPlain ? { discriminator: 'type' } : style),
      members: { amount: Number },
    });
    const variants = ['card', 'cash', 'voucher'].map((tag) =>
      defineJsonObject(class extends Payment {}, {
        tag,
        members: { reference: String, [`${tag}Note`]: String },
      }),
    );
    const random = seeded(1);
    function make() {
      const index = random.between(0, 2);
      const note = { [`${['card', 'cash', 'voucher'][index]}Note`]: random.product() };
      return Object.assign(new variants[index](), {
        amount: random.price(),
        reference: random.sku(),
        ...note,
      });
    }
    return { type: [Payment], value: times(COUNT, make) };
  };
}

const workloads = {
  flatten: shipments,
  content: payments({ discriminator: 'type', content: 'data' }),
  tagAsKey: payments({ tagAsKey: true }),
};

const operations = {
  'read-bytes': 'Reading bytes',
  'write-bytes': 'Writing bytes',
  'read-plain': '`fromPlain`',
  'write-plain': '`toPlain`',
};

export function cells() {
  return Object.keys(workloads).flatMap((workload) =>
    Object.keys(operations).flatMap((operation) =>
      ['plain', 'layout'].map((contender) => ({
        workload,
        operation,
        contender,
        baseline: contender === 'plain',
      })),
    ),
  );
}

export async function load({ workload, operation, contender }) {
  const library = await loadLibrary();
  const { type, value } = workloads[workload](library, contender === 'plain');
  const options = { type };
  const bytes = library.serializeToBytes(value, options);
  assert.deepEqual(library.deserialize(type, bytes), value);
  const [run, input] = {
    'read-bytes': [(input) => library.deserialize(type, input), bytes],
    'write-bytes': [(input) => library.serializeToBytes(input, options), value],
    'read-plain': [(input) => library.fromPlain(type, input), library.parse(bytes)],
    'write-plain': [(input) => library.toPlain(input, options), value],
  }[operation];
  return { run, inputs: [input] };
}

export function tables(results) {
  const columns = { plain: 'plain form', layout: 'this layout' };
  return Object.fromEntries(
    Object.entries(operations).map(([operation, title]) => [
      `layouts-${operation}`,
      pairTable(matching(results, { operation }), { title, columns, quotient: 'ratio' }),
    ]),
  );
}
