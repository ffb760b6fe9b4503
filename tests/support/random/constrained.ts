// Types with constraints. Their values lie at or near the bounds, so that a small change breaks a rule.
import { arrayOf, int, number, setOf, shape, string } from 'jsonloom';
import { fingerprint } from '../fingerprint.js';
import type { Context } from './context.js';
import { built, GUID, INT, ISO_DATE, NUMBER, STATUS, STRING } from './leaves.js';
import { sourceOf, type Sort, type Values } from './sort.js';

/** The steps are exact in binary, since Ajv divides doubles. */
const NUMBERS: [builder: unknown, options: object, values: number[]][] = [
  [number, { min: 0, max: 2.5 }, [0, 1e-7, 2.5]],
  [number, { exclusiveMin: -7, exclusiveMax: 1, message: 'out of range' }, [-6.99, 0, 0.5]],
  [number, { min: 1, exclusiveMin: 0, max: 1e6, multipleOf: 0.25 }, [1, 2.75, 1e6]],
  [int, { exclusiveMin: 0, max: 9, multipleOf: 3 }, [3, 6, 9]],
  [int, { exclusiveMax: 1 }, [0, -(2 ** 32)]],
];

const STRINGS: [options: object, values: string[]][] = [
  [{ minLength: 1, maxLength: 2 }, ['a', '😀😀', '\udc00é']],
  [{ maxLength: 3, pattern: /^[a-n]+$/gi }, ['a', 'NaN', 'Ab']],
  [{ pattern: /\d/, message: { pattern: 'add a digit' } }, ['1', 'a"1']],
  [{ trim: true, case: 'lower', maxLength: 4 }, ['', 'a b', 'größ']],
  [{ format: 'email', case: 'lower' }, ['a@example.com', "o'b+c@a-b.example"]],
  [{ format: 'uri' }, ['https://example.com/a?b#c', 'urn:a:b']],
  [{ format: 'hostname' }, ['a', 'www.example.com']],
  [{ format: 'ipv4' }, ['0.0.0.0', '192.0.2.255']],
  [{ format: 'ipv6' }, ['::', '2001:db8::1']],
  [{ format: 'date' }, ['2024-02-29']],
  [{ format: 'time' }, ['23:59:60Z', '08:30:00.5+02:00']],
  [{ format: 'date-time' }, ['2024-02-29T08:30:00Z']],
];

export function constrainedLeafSort({ tape }: Context): Sort {
  const [builder, options, values] = tape.oneIn(3) ? tape.pick(NUMBERS) : [string, ...tape.pick(STRINGS)];
  return built(builder, [options], (each) => each.pick<unknown>(values));
}

function collectionSort(
  builder,
  item: Sort,
  options: object,
  makeItems: (values: Values) => unknown[],
): Sort {
  return {
    source: `${builder.name}(${item.source}, ${sourceOf(options)})`,
    type: builder(item.type, options),
    make: (values) => (builder === setOf ? new Set(makeItems(values)) : makeItems(values)),
    hasInstances: item.hasInstances,
  };
}

/** Items whose JSON differs whenever their values do. */
function comparableSort(context: Context): Sort {
  const leaf = context.tape.pick([STRING, INT, NUMBER, GUID, ISO_DATE, STATUS, constrainedLeafSort(context)]);
  if (!context.tape.oneIn(3)) return leaf;
  return {
    source: `shape({ a: ${leaf.source} })`,
    type: shape({ a: leaf.type }),
    make: (values) => ({ a: leaf.make(values) }),
  };
}

function uniqueSort(context: Context): Sort {
  const item = comparableSort(context);
  return collectionSort(arrayOf, item, { minItems: 1, unique: true }, (values) => {
    const items = [item.make(values), ...values.list(() => item.make(values))];
    return [...new Map(items.map((each) => [fingerprint(each), each])).values()];
  });
}

export function constrainedCollectionSort(context: Context, inner: () => Sort): Sort {
  const { tape } = context;
  const bounded = (item: Sort) =>
    collectionSort(tape.pick([arrayOf, setOf]), item, { maxItems: 3 }, (values) =>
      values.list(() => item.make(values)),
    );
  return tape.pick([
    () => bounded(inner()),
    () => uniqueSort(context),
    () =>
      collectionSort(setOf, STRING, { minItems: 2 }, (values) => ['first', 'second', STRING.make(values)]),
  ])();
}
