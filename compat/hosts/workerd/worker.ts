import { converter, deserialize, oneOf, serialize, shape } from 'jsonloom';
import { checks, ORDER } from './checks.js';
import { Order } from './classes.js';
import { textChecks } from './text-calls.js';
import { report, roundTrip, same } from './support.js';

let conversions = 0;
const Counted = converter({ wire: Number, toJson: Number, fromJson: (value) => (conversions++, value) });
const Reading = shape({ first: Counted, rest: oneOf(shape({ a: Number }), [String]) });

// The host allows generated code here, and refuses it in a request.
const order = deserialize(Order, ORDER);
deserialize(Reading, '{"first":1,"rest":[]}');

const requestChecks = {
  'the host refuses code'() {
    let isRefused = false;
    try {
      new Function('');
    } catch {
      isRefused = true;
    }
    same(isRefused, true);
  },
  'a branch that start-up did not take'() {
    deserialize(Reading, '{"first":1,"rest":{"a":1}}');
    conversions = 0;
    roundTrip(Reading, '{"first":1,"rest":{"a":1}}', () => same(conversions--, 1));
  },
  'writing a type that start-up only read': () => same(serialize(order), ORDER),
  ...textChecks,
  ...checks,
};

export default {
  async test(): Promise<void> {
    const outcome = await report(requestChecks);
    if (outcome !== 'passed') throw new Error(outcome);
  },
};
