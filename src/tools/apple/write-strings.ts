import { wrongKind } from '../../../converters/support/public-wording.js';
import { isPlainObject } from '../../../converters/support/values.js';
import { plainOf } from '../../data/plain-of.js';
import { keysOf } from '../shared/plain.js';
import type { Walk } from '../shared/walk.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function escape(character: string): string {
  return ESCAPES[character] ?? `\\U${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

// Half a surrogate pair is escaped because no encoding can store it.
function quoted(text: string): string {
  return `"${text.replace(/["\\\p{Cc}\p{Cs}]/gu, escape)}"`;
}

export function writeStrings(given: unknown, walk: Walk): string {
  const table = plainOf(given);
  if (!isPlainObject(table)) return walk.fail('type', wrongKind('an object of strings', table));
  const lines = keysOf(table).map((key) => {
    const value = plainOf(table[key]);
    if (typeof value === 'string') return `${quoted(key)} = ${quoted(value)};\n`;
    return walk.at(key, () => walk.fail('type', wrongKind('a string', value)));
  });
  return lines.join('');
}
