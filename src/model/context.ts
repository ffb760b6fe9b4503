import type { Class } from '../../converters/types/json-type.js';
import type { Declaration } from '../../decorators/declaration.js';
import type { MappingSettings } from './settings.js';
import type { ObjectModel, Scope, TypeModel } from './types.js';

/** What the parts of the model are built with. `where` names the class and member for an issue. */
export interface ModelContext {
  readonly settings: MappingSettings;
  resolve(type: unknown, scope: Scope, where: string): TypeModel;
  /** The model of exactly this class. Its members are filled in later, which is what lets types recur. */
  objectOf(type: Class, scope: Scope): ObjectModel;
  shapeOf(
    members: Readonly<Record<string, unknown>>,
    verbatim: boolean,
    scope: Scope,
    where: string,
  ): ObjectModel;
  /** The model of a generic class with these arguments. */
  bind(type: Class, bindings: ReadonlyMap<string, TypeModel>, outer: Scope, where: string): TypeModel;
  declarationOf(type: Class): Declaration | undefined;
  /** Whether a class has a model or a converter. */
  isMapped(type: Class): boolean;
  /** Records a mistake and gives a stand-in, so that the build goes on to find the others. */
  refuse(where: string, issue: string, cause?: unknown): TypeModel;
}

export function nameOf(type: { readonly name: string }): string {
  return type.name || 'an anonymous class';
}

export function isSubclass(type: Class, base: Class): boolean {
  return type === base || Object.prototype.isPrototypeOf.call(base.prototype, type.prototype);
}

/** An arrow function, unlike a class, has no prototype. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && Object.hasOwn(value, 'prototype');
}

/** By the prototype, since an own key named `constructor` is data. */
export function classOf(value: NonNullable<unknown>): Class | undefined {
  const type: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isClass(type) ? type : undefined;
}
