import type { TypeModel } from '../model/types.js';
import { known, type KnownModel } from './known.js';
import { literal, type Code, type Unit } from './unit.js';

/** Whether `value` has a prototype to ask for. Reading a property first lets the optimizer know it without a call. */
export const IS_OBJECT: Code = `typeof value === 'object' && value !== null && value.constructor !== undefined`;

export const IS_PLAIN_OBJECT: Code = `${IS_OBJECT} && Object.getPrototypeOf(value) === Object.prototype`;

function testOfKind(model: KnownModel, value: Code, unit: Unit): Code | undefined {
  if (model.kind === 'string' || model.kind === 'boolean') return `typeof ${value} === '${model.kind}'`;
  if (model.kind === 'number') return `Number.isFinite(${value})`;
  if (model.kind === 'int') return `Number.isSafeInteger(${value})`;
  if (model.kind === 'literal') {
    // Zero is left to the codec, since -0 equals it.
    const tests = model.values.filter((each) => each !== 0).map((each) => `${value} === ${literal(each)}`);
    return tests.join(' || ') || undefined;
  }
  if (model.kind !== 'union') return undefined;
  const tests = model.options.map((option) => passThroughTest(option, value, unit));
  return tests.includes(undefined) ? undefined : tests.join(' || ');
}

/** A condition under which a value is valid and is its own plain form, for the types that have one. */
export function passThroughTest(type: TypeModel, value: Code, unit: Unit): Code | undefined {
  // These types are the same on every route.
  const model = known(type, 'readPlain');
  const test = model && testOfKind(model, value, unit);
  const constraints = type.constraints?.map(({ accepts }) => unit.call(accepts, value)) ?? [];
  return test && [`(${test})`, ...constraints].join(' && ');
}
