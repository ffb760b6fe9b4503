// What can be asked about tags without the code that reads and writes them.
import type { Class } from '../../../converters/types/json-type.js';
import type { Declaration } from '../../../decorators/declaration.js';
import { lineageOf, registry } from '../../../decorators/store.js';
import { firstVersionOf } from '../../../decorators/tagged.js';
import { variantsOf } from '../../model/analysis.js';
import { classOf, type ModelContext } from '../../model/context.js';
import type { HierarchyModel, Tag } from '../../model/types.js';

export function isTag(value: unknown): value is Tag {
  return typeof value === 'string' || typeof value === 'number';
}

export function taggedSubclassesOf(type: Class): Class[] {
  return [...(registry.taggedSubclasses.get(type) ?? [])];
}

export function isInHierarchy(type: Class, declaration: Declaration, context: ModelContext): boolean {
  const { discriminator, fallback, subtypes } = declaration.options;
  if (discriminator !== undefined || fallback || subtypes || taggedSubclassesOf(type).length > 0) return true;
  return lineageOf(type).some((each) => context.declarationOf(each)?.options.tag !== undefined);
}

/** Whether the hierarchy has this value's class in some version. A dev server makes a new one on each reload. */
export function hasVersionIn(model: HierarchyModel, value: object): boolean {
  const declared = lineageOf(classOf(value)!).map(firstVersionOf).find(Boolean);
  return !!declared && variantsOf(model).some((variant) => firstVersionOf(variant.class!) === declared);
}
