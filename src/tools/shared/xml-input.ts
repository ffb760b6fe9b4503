import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { quote } from '../../../converters/support/wording.js';
import { JsonLimitError, JsonSyntaxError } from '../../errors/errors.js';
import type { Position } from '../../errors/issue.js';
import { decodeInput, detectEncoding, toBytes, type JsonInput } from '../../text/decode.js';
import { detach } from '../../text/detach.js';
import { positionAt } from '../../text/position.js';
import type { Walk } from './walk.js';
import { isBlank } from './xml-text.js';

const LONGEST_DECLARATION = 512;
const DECLARED_ENCODING = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
const START: Position = { line: 1, column: 1 };

/** The encoding that a declaration names, where the bytes do not already show one. */
function declaredEncoding(bytes: Uint8Array, walk: Walk): string | undefined {
  // A byte-order mark or a wide encoding keeps this from matching, and rightly wins.
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_DECLARATION)))?.[1];
  // Read one byte to a character, so it is not UTF-16, whatever it says. .NET's StringWriter makes such files.
  if (label === undefined || /^(utf-?(16|32)|unicode$|ucs-)/i.test(label)) return undefined;
  try {
    return detectEncoding(bytes, label).encoding;
  } catch {
    const message = `the declared encoding ${quote(label)} is unknown; set encoding to the right one`;
    return walk.fail('encoding', message, { kind: JsonSyntaxError, position: START });
  }
}

/** Decodes with every line ending as LF, as XML prescribes. */
export function decodeXml(input: JsonInput, walk: Walk): string {
  const bytes = toBytes(input);
  const encoding = walk.settings.encoding ?? (bytes && declaredEncoding(bytes, walk));
  // parse-xml would do this too, but in quadratic time.
  return decodeInput(input, { ...walk.settings, encoding }).replace(/\r\n?/g, '\n');
}

// parse-xml counts code points, and then takes the count for an offset in UTF-16 units.
function offsetOf(text: string, codePoints: number): number {
  let offset = 0;
  for (let count = 0; count < codePoints; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

function causeOf({ message }: XmlError, text: string): string {
  const cause = message.slice(0, message.indexOf(' (line ')).slice(0, 200);
  if (cause.startsWith('Named entity'))
    return `${cause} (no DTD is read, so write the character or its number)`;
  if (cause.startsWith('Unterminated reference')) return `${cause}; write a plain "&" as &amp;`;
  if (cause.startsWith('XML declaration isn'))
    return `${cause}; nothing may come before it, not even white space`;
  return /\S/.test(text) ? cause : 'the input is empty';
}

/** A parsed XML document, with what its readers need to report an issue in it. */
export class XmlInput {
  readonly root: XmlElement;

  constructor(
    private readonly text: string,
    readonly walk: Walk,
  ) {
    try {
      this.root = parseXml(text, { includeOffsets: true }).root!;
    } catch (thrown) {
      if (!(thrown instanceof XmlError)) throw thrown;
      const position = positionAt(text, offsetOf(text, thrown.pos));
      walk.fail('syntax', causeOf(thrown, text), { kind: JsonSyntaxError, position });
    }
  }

  positionOf(element: XmlElement): Position {
    return positionAt(this.text, element.start);
  }

  /** Declares that an element is read as an array or object, and refuses it past `maxDepth`. */
  enter(element: XmlElement, container: object): void {
    this.walk.enter(container, () => this.positionOf(element));
  }

  fail(element: XmlElement, message: string, code = 'syntax'): never {
    const kind = code.startsWith('max-') ? JsonLimitError : JsonSyntaxError;
    this.walk.fail(code, message, { kind, position: this.positionOf(element) });
  }

  /** The text of an element that may hold nothing else. */
  textOnly(element: XmlElement): string {
    const [child] = elementsIn(element);
    if (child) this.fail(child, `expected only text in <${element.name}>, got <${child.name}>`);
    return textIn(element);
  }

  /** The children of an element that may hold no text. */
  elementsOnly(element: XmlElement): XmlElement[] {
    const text = textIn(element);
    if (!isBlank(text))
      this.fail(element, `expected no text in <${element.name}>, got ${quote(text.trim())}`);
    return elementsIn(element);
  }
}

export function elementsIn(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** An element's own text, CDATA sections included. */
export function textIn(element: XmlElement): string {
  let text = '';
  for (const child of element.children) if (child instanceof XmlText) text += child.text;
  return detach(text);
}
