// What can be asked about tags without the code that reads and writes them.
import type { Class } from '../../../converters/types/json-type.js';
import type { Declaration } from '../../../decorators/declaration.js';
import { lineageOf, registry } from '../../../decorators/store.js';
import type { ModelContext } from '../../model/context.js';
import type { Tag } from '../../model/types.js';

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
