import { jsonpath } from 'json-p3';
import { isPlainObject } from '../../../converters/support/values.js';
import { isStackOverflow } from '../../errors/stack-overflow.js';
import { compareNumbers, isNumeric } from '../../data/numeric.js';
import { plainEqual } from '../../data/equality.js';
import { keysOf } from '../shared/plain.js';

// In this file `undefined` is RFC 9535's Nothing: the value of a query that selects no node.

type Comparison = (left: unknown, right: unknown) => boolean;

// By code point. JavaScript's `<` goes by UTF-16 unit, which puts U+1F600 before U+FF5E.
function precedes(left: string, right: string): boolean {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  return (left.codePointAt(index) ?? -1) < (right.codePointAt(index) ?? -1);
}

function less(left: unknown, right: unknown): boolean {
  if (typeof left === 'string' && typeof right === 'string') return precedes(left, right);
  return isNumeric(left) && isNumeric(right) && compareNumbers(left, right) < 0;
}

export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  '==': plainEqual,
  '!=': (left, right) => !plainEqual(left, right),
  '<': less,
  '>': (left, right) => less(right, left),
  '<=': (left, right) => less(left, right) || plainEqual(left, right),
  '>=': (left, right) => less(right, left) || plainEqual(left, right),
};

export function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return value.replace(/[\u{10000}-\u{10ffff}]/gu, '_').length;
  if (Array.isArray(value)) return value.length;
  return isPlainObject(value) ? keysOf(value).length : undefined;
}

function forJsonP3(pattern: string): string {
  // I-Regexp allows `\-` anywhere, JavaScript only in a class.
  const portable = pattern.replace(/\[(?:\\.|[^\]\\])*\]?|\\./g, (part) => (part === '\\-' ? '[-]' : part));
  // json-p3 leaves both ends of a match open when the pattern anchors one of them.
  return /^\^|\$$/.test(portable) ? `(${portable})` : portable;
}

/** `match` or `search`. As the RFC says, anything but a string and a valid I-Regexp gives false. */
export function patternTest(name: string): Comparison {
  const { Match, Search } = jsonpath.functions;
  const engine = new (name === 'match' ? Match : Search)({ throwErrors: true });
  let lastInvalid: string | undefined;
  return (text, pattern) => {
    if (typeof text !== 'string' || typeof pattern !== 'string' || pattern === lastInvalid) return false;
    try {
      return engine.call(text, forJsonP3(pattern));
    } catch (thrown) {
      if (isStackOverflow(thrown)) throw thrown;
      lastInvalid = pattern;
      return false;
    }
  };
}
