import { cached } from '../../converters/support/cached.js';
import type { TypeForm } from '../../converters/types/form.js';
import { jsonKindsOf } from './analysis.js';
import type { ModelContext } from './context.js';
import type { Scope, TypeModel } from './types.js';

export const UNDEFINED_TYPE =
  'the type is undefined, as it is in a circular import or before its class is defined; write () => T';

/** One model for each item type, however often `[T]` is written. */
export const arrayModel = cached((item: TypeModel): TypeModel => ({ kind: 'array', item }));

function unboundParameter(name: string, where: string): TypeModel {
  const fix = `read the class as generic(Class, { ${name}: Type })`;
  return { kind: 'runtime', unreadable: `${where}: the type parameter ${name} has no type; ${fix}` };
}

function canBeName(key: TypeModel): boolean {
  return jsonKindsOf(key).some((kind) => kind === 'string' || kind === 'number');
}

/** A form's own fields all pass into its model, so one that is added to a builder cannot get lost on the way. */
export function resolveForm(form: TypeForm, context: ModelContext, scope: Scope, where: string): TypeModel {
  const resolve = (type: unknown): TypeModel => context.resolve(type, scope, where);
  switch (form.kind) {
    case 'string':
    case 'boolean':
    case 'number':
    case 'int':
    case 'bigint':
    case 'decimal':
    case 'literal':
    case 'unknown':
    case 'runtime':
      return { ...form };
    case 'array': {
      const item = resolve(form.item);
      const isBare = Object.keys(form).length === 2;
      return isBare ? arrayModel(item) : { ...form, item };
    }
    case 'record':
      return { ...form, value: resolve(form.value) };
    case 'pairs': {
      const model = { ...form, key: resolve(form.key), value: resolve(form.value) };
      return canBeName(model.key)
        ? model
        : context.refuse(
            where,
            "a key that is no string or number cannot be a JSON name; use { as: 'entries' }",
          );
    }
    case 'tuple':
      return { ...form, items: form.items.map(resolve) };
    case 'nullable':
    case 'jsonString':
      return { ...form, inner: resolve(form.inner) };
    case 'union':
      return { ...form, options: form.options.map(resolve) };
    case 'parameter':
      return scope.bindings.get(form.name) ?? unboundParameter(form.name, where);
    case 'shape':
    case 'generic':
      return form.resolve(form as never, context as never, scope as never, where) as TypeModel;
    case 'invalid':
      return context.refuse(where, form.message);
  }
}
