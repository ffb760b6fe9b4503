import { isConverter } from '../../converters/converter.js';
import { formOf } from '../../converters/types/form.js';
import { isObject, isPlainObject } from '../../converters/support/values.js';
import { isClass } from './context.js';
import type { Scope, TypeModel } from './types.js';

interface Branch {
  scope?: Scope;
  readonly next: Map<string, WeakMap<TypeModel, Branch>>;
}

function createScope(bindings: Scope['bindings'], nesting: number): Scope {
  return { bindings, nesting, types: new WeakMap(), objects: new WeakMap() };
}

/** One scope for each set of generic arguments, so that `Page<Date>` and `Page<String>` never share a model. */
export class Scopes {
  readonly root = createScope(new Map(), 0);
  readonly #tree: Branch = { scope: this.root, next: new Map() };

  with(bindings: Scope['bindings'], outer: Scope): Scope {
    let branch = this.#tree;
    for (const name of [...bindings.keys()].sort()) {
      const byType = branch.next.get(name) ?? new WeakMap<TypeModel, Branch>();
      branch.next.set(name, byType);
      const type = bindings.get(name)!;
      branch = byType.get(type) ?? { next: new Map() };
      byType.set(type, branch);
    }
    return (branch.scope ??= createScope(bindings, outer.nesting + 1));
  }
}

/** Whether a type's meaning depends on the generic arguments around it. */
export function mentionsParameter(type: unknown, seen = new Set<unknown>()): boolean {
  if (seen.has(type) || isClass(type)) return false;
  seen.add(type);
  const mentions = (inner: unknown): boolean => mentionsParameter(inner, seen);
  if (typeof type === 'function') return mentions((type as () => unknown)());
  if (!isObject(type)) return false;
  if (isConverter(type)) return mentions(type.wire);
  const form = formOf(type);
  if (form?.kind === 'parameter') return true;
  if (form?.kind === 'shape') {
    const typeOf = (member: unknown): unknown =>
      isPlainObject(member) && 'type' in member ? member.type : member;
    return Object.values(form.members).map(typeOf).some(mentions);
  }
  return Object.values(form ?? type).some(mentions);
}
