// A double can make an integer of a number that is none. Where integers are meant, such a literal must be seen.
import { hidesFraction } from '../../converters/support/values.js';
import { JsonNumber } from './json-number.js';

/**
 * A number can hide a fraction only if it has sixteen digits or underflows. So it has eight digits before its point or
 * its exponent, or a fraction that starts with seven zeros or nines, or a long negative exponent.
 */
const SUSPECT = /\b(?=\d{8,}[.e]|\d+\.(?:0{7}|9{7}|\d{8,}e)|\d+(?:\.\d+)?e-\d{3})[\w.+-]+/gi;

/** Whether JSON text may have such a number. It is much quicker than keeping every literal. */
export function mayHideFraction(text: string): boolean {
  for (const [suspect] of text.matchAll(SUSPECT)) if (hidesFraction(suspect)) return true;
  return false;
}

export function isHiddenFraction(plain: unknown): boolean {
  return plain instanceof JsonNumber && hidesFraction(plain.literal);
}
