import type { JsonConverter } from './converter.js';
import { interned } from './support/intern.js';
import { failWith, publicly } from './support/public-wording.js';
import { builtInTag } from './support/values.js';
import { kindOf } from './support/wording.js';

function urlConverter(): JsonConverter<URL, string> {
  return {
    for: URL,
    wire: String,
    // A `URL` leaves characters such as `|` unescaped, which the format `uri` forbids.
    schema: (io) => (io === 'input' ? { format: 'uri' } : {}),
    toJson: (value, context) =>
      value instanceof URL || builtInTag(value) === 'URL'
        ? value.href
        : failWith(context, `expected a URL, got ${kindOf(value)}`),
    fromJson(text, context) {
      try {
        return new URL(text);
      } catch {
        // The text is not quoted: a URL may hold a password or a token.
        return failWith(context, publicly('expected an absolute URL, got another string'));
      }
    },
  };
}

/** A `URL`, as its `href`. */
export function url(): JsonConverter<URL, string> {
  return interned(url, [], urlConverter);
}
