import { isPlainObject } from '../../../converters/support/values.js';
import { NAME_PART, NAME_START, NOT_XML } from '../shared/xml-text.js';
import { ATTRIBUTE_SIGN, MARK_NAMESPACE, MARK_PREFIX } from './marks.js';

// A local name is what "Namespaces in XML 1.0" calls an NCName: a name without a colon.
const ASTRAL = '\\u{10000}-\\u{EFFFF}';
const LOCAL_NAME = new RegExp(`^[${NAME_START}${ASTRAL}][${NAME_PART}${ASTRAL}]*$`, 'u');
const NOT_NAME_PART = new RegExp(`[^${NAME_PART}${ASTRAL}]`, 'gu');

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

/** Whether XML allows a name here. An undeclared prefix is illegal, because readers that know of namespaces refuse it. */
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
