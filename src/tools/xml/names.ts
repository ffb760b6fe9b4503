import { isPlainObject } from '../../../converters/support/values.js';
import { NOT_XML } from '../shared/xml-text.js';
import { ATTRIBUTE_SIGN, MARK_NAMESPACE, MARK_PREFIX } from './marks.js';

// NCName, from "Namespaces in XML 1.0".
const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME_PART = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;
const LOCAL_NAME = new RegExp(`^[${NAME_START}][${NAME_PART}]*$`, 'u');
const NOT_NAME_PART = new RegExp(`[^${NAME_PART}]`, 'gu');

const DECLARATION = `${ATTRIBUTE_SIGN}xmlns:`;

/** The namespace prefixes that are declared at some place, innermost element first. */
export interface Scope {
  readonly prefixes: ReadonlySet<string>;
  readonly outer?: Scope;
}

export const OUTERMOST_SCOPE: Scope = { prefixes: new Set(['xml']) };

export function isLocalName(name: string): boolean {
  return LOCAL_NAME.test(name);
}

function isDeclared(prefix: string, scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.prefixes.has(prefix) || isDeclared(prefix, scope.outer));
}

/** A name with an undeclared prefix is not, because readers that know of namespaces refuse it. */
export function isLegalName(name: string, scope: Scope): boolean {
  const colon = name.indexOf(':');
  return isLocalName(name.slice(colon + 1)) && (colon < 0 || isDeclared(name.slice(0, colon), scope));
}

/** A legal name that resembles an illegal one. */
export function legalized(name: string): string {
  const replaced = name.replace(NOT_NAME_PART, '_');
  return isLocalName(replaced) ? replaced : `_${replaced}`;
}

function isAttributeValue(value: unknown): value is string {
  return typeof value === 'string' && !NOT_XML.test(value);
}

function declaresPrefix(key: string, value: unknown): boolean {
  if (!key.startsWith(DECLARATION) || !isAttributeValue(value)) return false;
  const prefix = key.slice(DECLARATION.length);
  const isReserved = [MARK_PREFIX, 'xml', 'xmlns'].includes(prefix) || value === MARK_NAMESPACE;
  return isLocalName(prefix) && value !== '' && !isReserved;
}

/** The scope inside the element that is written for `value`. */
export function scopeOf(value: unknown, outer: Scope): Scope {
  if (!isPlainObject(value)) return outer;
  const declarations = Object.keys(value).filter((key) => declaresPrefix(key, value[key]));
  if (declarations.length === 0) return outer;
  return { prefixes: new Set(declarations.map((key) => key.slice(DECLARATION.length))), outer };
}

/** Whether a member can be written as an attribute and be read back the same. */
export function isAttribute(key: string, value: unknown, scope: Scope): value is string {
  if (!key.startsWith(ATTRIBUTE_SIGN) || !isAttributeValue(value)) return false;
  if (key === '@xml:space') return value === 'default' || value === 'preserve';
  return declaresPrefix(key, value) || isLegalName(key.slice(1), scope);
}
