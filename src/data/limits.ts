import { publicly, type Wording } from '../../converters/support/public-wording.js';
import { MAX_DIGITS } from './json-number.js';

export function depthMessage(maxDepth: number): Wording {
  return publicly(
    `nested more than ${maxDepth} ${maxDepth === 1 ? 'level' : 'levels'} deep`,
    '; raise maxDepth to allow it',
  );
}

export function digitsMessage(): Wording {
  return publicly(`the number has more than ${MAX_DIGITS} digits, the limit for an exact number`);
}

export function lengthMessage(maxLength: number): Wording {
  return publicly(`the input is longer than ${maxLength} bytes`, '; raise maxLength to allow it');
}

export const STRING_LENGTH_MESSAGE: Wording = {
  message: 'the text is longer than a string can be; use jsonloom/stream',
  publicMessage: 'the text is too long',
};
