import type { TypeModel } from '../model/types.js';
import { literal, type Code } from './unit.js';

/** Whether `value` has a prototype to ask for. Reading a property first lets the optimizer know it without a call. */
export const IS_OBJECT: Code = `typeof value === 'object' && value !== null && value.constructor !== undefined`;

export const IS_PLAIN_OBJECT: Code = `${IS_OBJECT} && Object.getPrototypeOf(value) === Object.prototype`;

/** A condition under which a value is its own plain form, for the types that have one. */
export function passThroughTest(model: TypeModel, value: Code): Code | undefined {
  switch (model.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${value} === '${model.kind}'`;
    case 'number':
      return `Number.isFinite(${value})`;
    case 'int':
      return `Number.isSafeInteger(${value}) && ${value} >= ${model.min ?? '-Infinity'} && ${value} <= ${model.max ?? 'Infinity'}`;
    case 'literal': {
      // Zero is left to the codec, since -0 equals it.
      const tests = model.values.filter((each) => each !== 0).map((each) => `${value} === ${literal(each)}`);
      return tests.join(' || ') || undefined;
    }
    case 'union': {
      const tests = model.options.map((option) => passThroughTest(option, value));
      return tests.includes(undefined) ? undefined : tests.join(' || ');
    }
    default:
      return undefined;
  }
}
