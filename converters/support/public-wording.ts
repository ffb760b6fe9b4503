// An issue has two messages: one for the programmer, and one for whoever sent the data.
import type { ConverterContext } from '../converter.js';
import { kindOf, show } from './wording.js';

export interface Messages {
  readonly message: string;
  readonly publicMessage?: string | undefined;
}

/**
 * What an issue says. A bare string is for the programmer alone, and the sender is then told only that the value
 * could not be processed. So a message is private unless its author has said otherwise.
 */
export type Wording = string | Messages;

export function messagesOf(wording: Wording): Messages {
  return typeof wording === 'string' ? { message: wording } : wording;
}

/** `text` is in the JSON's terms, and anyone may see it. `advice` follows it for the programmer alone. */
export function publicly(text: string, advice = ''): Messages {
  return { message: text + advice, publicMessage: text };
}

/** As `kindOf`, without the name of a class. */
export function publicKindOf(value: unknown): string {
  return kindOf(value).replace(/instance.*/s, 'object');
}

/** `expected …, got …`, with only the kind of the value. Anyone may see `expected`. */
export function wrongKind(expected: string, given: unknown, advice = ''): Messages {
  return {
    message: `expected ${expected}, got ${kindOf(given)}${advice}`,
    publicMessage: `expected ${expected}, got ${publicKindOf(given)}`,
  };
}

/** As `wrongKind`, for when the data is the point: a string, number or boolean is shown. */
export function wrongValue(expected: string, given: unknown, advice = ''): Messages {
  return ['a string', 'a number', 'a boolean'].includes(kindOf(given))
    ? publicly(`expected ${expected}, got ${show(given)}`, advice)
    : wrongKind(expected, given, advice);
}

/** How our own converters refuse a value. What a user's converter passes to `context.fail` is public as a whole. */
export function failWith(context: ConverterContext, wording: Wording): never {
  const { message, publicMessage = '' } = messagesOf(wording);
  // eslint-disable-next-line no-restricted-syntax -- This is the one place that says which part is public.
  return context.fail(message, publicMessage);
}
