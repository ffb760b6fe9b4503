import { MAX_DIGITS } from './json-number.js';

export function depthMessage(maxDepth: number): string {
  return `nested more than ${maxDepth} ${maxDepth === 1 ? 'level' : 'levels'} deep; raise maxDepth to allow it`;
}

export function digitsMessage(): string {
  return `the number has more than ${MAX_DIGITS} digits, the limit for an exact number`;
}

export function lengthMessage(maxLength: number): string {
  return `the input is longer than ${maxLength} bytes; raise maxLength to allow it`;
}

export const STRING_LENGTH_MESSAGE = 'the text is longer than a string can be; use jsonloom/stream';
