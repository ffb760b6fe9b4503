import { XmlElement } from '@rgrove/parse-xml';
import { setOwn, type PlainObject } from '../../../converters/support/values.js';
import { listChoices, quote } from '../../../converters/support/wording.js';
import { detach } from '../../text/detach.js';
import { hasTooManyDigits, isIntegerLiteral, isNumberLiteral, JsonNumber } from '../../data/json-number.js';
import { digitsMessage } from '../../data/limits.js';
import { elementsIn, textIn, type XmlInput } from '../shared/xml-input.js';
import { isBlank } from '../shared/xml-text.js';
import {
  ATTRIBUTE_SIGN,
  MARK_NAMES,
  MARK_NAMESPACE,
  TEXT_KEY,
  TYPES,
  unescapeJson,
  type Marks,
} from './marks.js';

/** An element with its marks told apart from its own attributes. */
interface Item {
  readonly element: XmlElement;
  readonly marks: Marks;
  readonly attributes: [string, string][];
}

// By namespace and not by prefix, so another tool's `json:type` stays data, and a renamed prefix still works.
function isMarkPrefix(prefix: string, element: XmlElement): boolean {
  for (let holder: unknown = element; holder instanceof XmlElement; holder = holder.parent) {
    const namespace = holder.attributes[`xmlns:${prefix}`];
    if (namespace !== undefined) return namespace === MARK_NAMESPACE;
  }
  return false;
}

function numberOf(literal: string): number | JsonNumber {
  const double = Number(literal);
  return literal === '-0' || String(double) === literal ? double : new JsonNumber(literal);
}

/** Reads a document by the common convention, and by the marks where it has them. */
export class XmlReader {
  constructor(private readonly input: XmlInput) {}

  read(): unknown {
    const { root } = this.input;
    const item = this.itemOf(root);
    if (item.marks.root === 'true') return this.valueOf(item);
    const document: PlainObject = {};
    this.input.enter(root, document);
    this.addMembers(document, [item]);
    return document;
  }

  private itemOf(element: XmlElement): Item {
    const item: Item = { element, marks: {}, attributes: [] };
    for (const [name, value] of Object.entries(element.attributes)) {
      const colon = name.indexOf(':');
      if (colon > 0 && isMarkPrefix(name.slice(0, colon), element)) {
        const mark = name.slice(colon + 1);
        if (!MARK_NAMES.includes(mark)) this.expected(element, `the mark ${listChoices(MARK_NAMES)}`, mark);
        item.marks[mark as keyof Marks] = value;
      } else if (!name.startsWith('xmlns:') || value !== MARK_NAMESPACE) {
        item.attributes.push([ATTRIBUTE_SIGN + name, detach(value)]);
      }
    }
    return item;
  }

  private valueOf(item: Item): unknown {
    const { element, marks, attributes } = item;
    const children = elementsIn(element);
    if (marks.type === undefined && attributes.length === 0 && children.length === 0) return textIn(element);
    if (marks.type === undefined || marks.type === 'object') return this.objectOf(item, children);
    if (attributes.length > 0) this.expected(element, `no attribute on ${marks.type} data`, attributes[0][0]);
    if (marks.type !== 'array') return this.scalarOf(element, marks.type);
    const items = this.input.elementsOnly(element).map((child) => this.itemOf(child));
    return this.arrayOf(element, items);
  }

  private objectOf({ element, attributes }: Item, children: XmlElement[]): PlainObject {
    const object: PlainObject = Object.fromEntries(attributes);
    this.input.enter(element, object);
    const text = textIn(element);
    if (children.length === 0 ? text !== '' : !isBlank(text)) object[TEXT_KEY] = text;
    const items = children.map((child) => this.itemOf(child));
    this.addMembers(object, items);
    return object;
  }

  private addMembers(object: PlainObject, items: readonly Item[]): void {
    const groups = new Map<string, Item[]>();
    for (const item of items) {
      const { element, marks } = item;
      const key = marks.name === undefined ? element.name : this.unescape(element, marks.name);
      if (Object.hasOwn(object, key))
        this.input.fail(element, `${quote(key)} is given twice`, 'duplicate-key');
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(item);
    }
    for (const [key, group] of groups) {
      const [first] = group;
      const isArray = group.length > 1 || first.marks.array === 'true';
      const read = (): unknown => (isArray ? this.arrayOf(first.element, group) : this.valueOf(first));
      setOwn(object, key, this.input.walk.at(key, read));
    }
  }

  private arrayOf(element: XmlElement, items: readonly Item[]): unknown[] {
    this.input.enter(element, items);
    return items.map((item, index) => this.input.walk.at(index, () => this.valueOf(item)));
  }

  private scalarOf(element: XmlElement, type: string): unknown {
    if (!TYPES.includes(type)) this.expected(element, `the type ${listChoices(TYPES)}`, type);
    if (type === 'escaped') return this.unescape(element, this.input.textOnly(element));
    const text = this.input.textOnly(element).trim();
    if (type === 'null') return text === '' ? null : this.expected(element, 'no text for null', text);
    if (type === 'boolean') {
      return text === 'true' || (text === 'false' ? false : this.expected(element, 'true or false', text));
    }
    if (hasTooManyDigits(text)) this.input.fail(element, digitsMessage(), 'max-digits');
    if (type === 'bigint')
      return isIntegerLiteral(text) ? BigInt(text) : this.expected(element, 'an integer', text);
    return isNumberLiteral(text) ? numberOf(text) : this.expected(element, 'a number', text);
  }

  private unescape(element: XmlElement, escaped: string): string {
    return unescapeJson(escaped) ?? this.expected(element, 'text escaped as in a JSON string', escaped);
  }

  private expected(element: XmlElement, what: string, got: string): never {
    this.input.fail(element, `expected ${what}, got ${quote(got)}`);
  }
}
