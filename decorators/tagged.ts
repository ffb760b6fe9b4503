// Tagged classes register with their ancestors. A dev server runs a saved file again, so one may come several times.
import type { Class } from '../converters/types/json-type.js';
import type { ClassRecord } from './record.js';
import { isDecorated, lineageOf, records, registry } from './store.js';

function isProduction(): boolean {
  try {
    // Bundlers replace exactly this expression. Without one, a browser has no `process`.
    return process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}

/** Parents are compared by name, since those in the same file were reloaded too. */
function isReloadOf(type: Class, earlier: Class): boolean {
  if (!type.name || type.name !== earlier.name || type === earlier) return false;
  const identityOf = (each: Class): string =>
    JSON.stringify([records.get(each)?.options?.tag, ...lineageOf(each).map(({ name }) => name)]);
  return identityOf(type) === identityOf(earlier) && !isProduction();
}

/** The same for all the versions of a reloaded class. */
export function firstVersionOf(type: Class): ClassRecord | undefined {
  const record = records.get(type);
  return record?.firstVersion ?? record;
}

export function registerTagged(type: Class): void {
  let replaced: Class | undefined;
  for (const ancestor of lineageOf(type).slice(1)) {
    if (registry.used.has(ancestor)) registry.revision++;
    const subclasses = registry.taggedSubclasses.get(ancestor) ?? new Set<Class>();
    // Hierarchies that share only an ordinary class, such as `EventEmitter`, have nothing to do with each other.
    for (const earlier of lineageOf(ancestor).some(isDecorated) ? subclasses : []) {
      if (!isReloadOf(type, earlier)) continue;
      subclasses.delete(earlier);
      replaced = earlier;
    }
    registry.taggedSubclasses.set(ancestor, subclasses.add(type));
  }
  if (!replaced) return;
  const record = records.get(type)!;
  record.firstVersion = firstVersionOf(replaced);
  const tag = JSON.stringify(record.options!.tag);
  globalThis.console?.warn(
    `jsonloom: ${type.name} replaces an earlier class of that name with the tag ${tag}; in production this is an error`,
  );
}
