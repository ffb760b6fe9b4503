import type { TypeForm } from '../../converters/types/form.js';
import { choice, optionIssues, NUMBER } from '../../converters/support/option-rules.js';
import { isPlainObject } from '../../converters/support/values.js';
import { kindOf } from '../../converters/support/wording.js';
import { jsonKindsOf } from './analysis.js';
import { isClass, type ModelContext } from './context.js';
import { cached } from '../../converters/support/cached.js';
import type { Scope, TypeModel } from './types.js';

export const UNDEFINED_TYPE =
  'the type is undefined, as it is in a circular import or before its class is defined; write () => T';

/** One model for each item type, however often `[T]` is written. */
export const arrayModel = cached((item: TypeModel): TypeModel => ({ kind: 'array', item }));

function isLiteral(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function issueOf(form: TypeForm): string | undefined {
  switch (form.kind) {
    case 'literal':
      if (form.values.length > 0 && form.values.every(isLiteral)) return undefined;
      if (Array.isArray(form.values[0])) return 'literal() takes no array; write literal(...values)';
      return 'literal() takes one or more strings, finite numbers, booleans or null';
    case 'union':
      return form.options.length > 0 ? undefined : 'oneOf() takes one or more types';
    case 'int':
      if ((form.min ?? -Infinity) > (form.max ?? Infinity)) return 'int() has a min above its max';
      return optionIssues({ min: form.min, max: form.max }, { min: NUMBER, max: NUMBER })[0];
    case 'bigint':
    case 'decimal':
      return optionIssues({ as: form.as }, { as: choice('number', 'string') })[0];
    case 'shape':
      return isPlainObject(form.members)
        ? undefined
        : `shape() takes a table of members, got ${kindOf(form.members)}`;
    case 'generic':
      if (form.class === undefined) return UNDEFINED_TYPE;
      if (isClass(form.class) && isPlainObject(form.arguments)) return undefined;
      return 'generic() takes a class and its arguments, as in generic(Page, { T: User })';
    default:
      return undefined;
  }
}

function pairsModel(key: TypeModel, value: TypeModel, context: ModelContext, where: string): TypeModel {
  const kinds = jsonKindsOf(key);
  if (kinds.includes('string') || kinds.includes('number')) return { kind: 'pairs', key, value };
  return context.refuse(
    where,
    "a key that is no string or number cannot be a JSON name; use { as: 'entries' }",
  );
}

function unboundParameter(name: string, where: string): TypeModel {
  const fix = `read the class as generic(Class, { ${name}: Type })`;
  return { kind: 'runtime', unreadable: `${where}: the type parameter ${name} has no type; ${fix}` };
}

export function resolveForm(form: TypeForm, context: ModelContext, scope: Scope, where: string): TypeModel {
  const issue = issueOf(form);
  if (issue) return context.refuse(where, issue);
  const resolve = (type: unknown): TypeModel => context.resolve(type, scope, where);
  switch (form.kind) {
    case 'array':
      return arrayModel(resolve(form.item));
    case 'record':
      return { kind: 'record', value: resolve(form.value) };
    case 'pairs':
      return pairsModel(resolve(form.key), resolve(form.value), context, where);
    case 'tuple':
      return { kind: 'tuple', items: form.items.map(resolve) };
    case 'shape':
      return context.shapeOf(form.members, form.verbatim ?? false, scope, where);
    case 'nullable':
      return { kind: 'nullable', inner: resolve(form.inner) };
    case 'literal':
      return { kind: 'literal', values: form.values };
    case 'union':
      return { kind: 'union', options: form.options.map(resolve) };
    case 'unknown':
      return { kind: 'unknown', exact: form.exact ?? false };
    case 'runtime':
      return { kind: 'runtime' };
    case 'int':
      return { kind: 'int', min: form.min, max: form.max };
    case 'bigint':
    case 'decimal':
      return { kind: form.kind, as: form.as };
    case 'parameter':
      return scope.bindings.get(form.name) ?? unboundParameter(form.name, where);
    case 'generic': {
      const bindings = new Map(Object.entries(form.arguments).map(([name, type]) => [name, resolve(type)]));
      return context.bind(form.class, bindings, scope, where);
    }
  }
}
