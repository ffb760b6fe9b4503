import type { Class } from '../../converters/types/json-type.js';
import type { Resolver } from '../model/resolver.js';

/** Whether a class can stand as a type: it is built in, declared, converted or implemented by another. */
export function hasModel(type: Class, resolver: Resolver): boolean {
  return resolver.isMapped(type) || resolver.settings.implementations.some(([abstract]) => abstract === type);
}
