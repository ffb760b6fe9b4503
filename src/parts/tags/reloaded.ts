import { firstVersionOf } from '../../../decorators/reload.js';
import { lineageOf } from '../../../decorators/store.js';
import { variantsOf } from '../../model/analysis.js';
import { classOf } from '../../model/context.js';
import type { Resolver } from '../../model/resolver.js';
import type { HierarchyModel, ObjectModel } from '../../model/types.js';

/** Whether the hierarchy has this value's class in some version. A dev server makes a new one on each reload. */
export function hasVersionIn(model: HierarchyModel, value: object): boolean {
  const declared = lineageOf(classOf(value)!).map(firstVersionOf).find(Boolean);
  return !!declared && variantsOf(model).some((variant) => firstVersionOf(variant.class!) === declared);
}

/** An instance from before a reload has the members of its own version. */
export function variantBeforeReload(
  model: HierarchyModel,
  value: object,
  resolver: Resolver,
): ObjectModel | undefined {
  if (!hasVersionIn(model, value)) return undefined;
  const itsOwn = resolver.modelOf(resolver.mappedClassOf(value), model.scope);
  return itsOwn.kind === 'hierarchy' ? itsOwn.own : undefined;
}
