import { hasFourDigitYear } from '../../../converters/date/calendar.js';
import { encodeBase64 } from '../../../converters/support/base64.js';
import { publicly } from '../../../converters/support/public-wording.js';
import { isBytes, isDate, type PlainObject } from '../../../converters/support/values.js';
import { quote } from '../../../converters/support/wording.js';
import { isContainer } from '../../data/containers.js';
import { isIntegerLiteral } from '../../data/json-number.js';
import { isNumeric, literalOf, type Numeric } from '../../data/numeric.js';
import { plainOf } from '../../data/plain-of.js';
import { keysOf, notPlainData } from '../shared/plain.js';
import type { Walk } from '../shared/walk.js';
import { escapeXmlText, NOT_XML, XML_DECLARATION } from '../shared/xml-text.js';
import { fitsPlist, INTEGER_RANGE } from './integers.js';

const DOCTYPE =
  '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">';

function textElement(name: string, text: string, walk: Walk): string {
  const illegal = NOT_XML.exec(text)?.[0];
  if (illegal)
    walk.fail(
      'type',
      publicly(`XML cannot hold the character ${quote(illegal)}`, '; store the text as bytes'),
    );
  return `<${name}>${escapeXmlText(text)}</${name}>`;
}

function doubleElement(value: number): string {
  if (Object.is(value, -0)) return '<real>-0.0</real>';
  if (Number.isSafeInteger(value)) return `<integer>${value}</integer>`;
  if (Number.isFinite(value)) return `<real>${value}</real>`;
  return `<real>${Number.isNaN(value) ? 'nan' : value > 0 ? '+infinity' : '-infinity'}</real>`;
}

function numberElement(value: Numeric, walk: Walk): string {
  if (typeof value === 'number') return doubleElement(value);
  const literal = literalOf(value);
  if (isIntegerLiteral(literal)) {
    if (!fitsPlist(BigInt(literal)))
      walk.fail('range', publicly(`expected ${INTEGER_RANGE}, got ${quote(literal)}`));
    return `<integer>${literal}</integer>`;
  }
  if (!Number.isFinite(Number(literal)))
    walk.fail('range', publicly(`a <real> is a double, which cannot hold ${quote(literal)}`));
  return `<real>${literal}</real>`;
}

// Apple's reader takes this one form, with no fraction of a second.
function dateElement(date: Date, walk: Walk): string {
  if (!hasFourDigitYear(date.getTime()))
    walk.fail('range', publicly('expected a valid date in the years 0 to 9999'));
  if (date.getUTCMilliseconds() !== 0) {
    walk.fail(
      'range',
      publicly('a property list holds whole seconds', '; drop the rest first, with setUTCMilliseconds(0)'),
    );
  }
  return `<date>${date.toISOString().slice(0, 19)}Z</date>`;
}

function scalarElement(value: unknown, walk: Walk): string {
  if (typeof value === 'string') return textElement('string', value, walk);
  if (typeof value === 'boolean') return `<${value}/>`;
  if (isNumeric(value)) return numberElement(value, walk);
  if (isDate(value)) return dateElement(value, walk);
  if (isBytes(value)) return `<data>${encodeBase64(value)}</data>`;
  return walk.fail(
    'type',
    value === null ? publicly('a property list has no null', '; leave the value out') : notPlainData(value),
  );
}

/** Writes with the header and the tabs that Apple's tools use. */
export function writePlist(document: unknown, walk: Walk): string {
  const lines = [XML_DECLARATION, DOCTYPE, '<plist version="1.0">'];

  function write(given: unknown, margin: string): void {
    const value = plainOf(given);
    if (!isContainer(value)) return void lines.push(margin + scalarElement(value, walk));
    walk.enter(value);
    const [name, keys] = Array.isArray(value) ? ['array', [...value.keys()]] : ['dict', keysOf(value)];
    if (keys.length === 0) return void lines.push(`${margin}<${name}/>`);
    lines.push(`${margin}<${name}>`);
    for (const key of keys) {
      walk.at(key, () => {
        if (typeof key === 'string') lines.push(`${margin}\t${textElement('key', key, walk)}`);
        write((value as PlainObject)[key], `${margin}\t`);
      });
    }
    lines.push(`${margin}</${name}>`);
  }

  write(document, '');
  return `${lines.join('\n')}\n</plist>\n`;
}
