import type { Class } from '../converters/types/json-type.js';
import { applyMark, isMemberApplication } from './apply.js';
import type { Features } from './record.js';
import { openRecord } from './store.js';

/** Records a `@JsonConstructor` that was applied, with these arguments, to a class or to a static method. */
export function recordCreator(
  names: readonly string[],
  features: Features,
  application: readonly unknown[],
): void {
  if (isMemberApplication(application)) applyMark({ role: 'factory', names, features }, application);
  // Stacked decorators are applied from the bottom up.
  else openRecord(application[0] as Class).constructors.unshift({ names, features });
}
