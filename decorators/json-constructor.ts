import type { Class } from '../converters/types/json-type.js';
import { applyMark, isMemberApplication } from './apply.js';
import { openRecord } from './store.js';

/**
 * Passes these members, by property name, to `new`; or on a static method, to that factory. Of several, the
 * one with most arguments present is used. Other members are assigned afterwards. It is not inherited.
 */
export function JsonConstructor(
  ...members: string[]
): (target: unknown, keyOrContext?: unknown, descriptor?: unknown) => void {
  return (...application) => {
    if (isMemberApplication(application)) applyMark({ role: 'factory', names: members }, application);
    // Stacked decorators are applied from the bottom up.
    else openRecord(application[0] as Class).constructors.unshift(members);
  };
}
