import type { Class } from '../converters/types/json-type.js';
import { isPlainObject } from '../converters/support/values.js';
import { memberOptionsOf, type JsonObjectOptions } from './options.js';
import { lineageOf, openRecord, registry } from './store.js';

/** A tagged class registers with its ancestors, which is how a hierarchy knows its classes. */
function registerTagged(type: Class): void {
  for (const ancestor of lineageOf(type).slice(1)) {
    if (registry.used.has(ancestor)) registry.revision++;
    const subclasses = registry.taggedSubclasses.get(ancestor) ?? new Set<Class>();
    registry.taggedSubclasses.set(ancestor, subclasses.add(type));
  }
}

/** Records a class's options. The public decorator wraps this to install `toJSON`, which needs a serializer. */
export function recordObject(type: Class, options: JsonObjectOptions): void {
  const record = openRecord(type);
  record.options = { ...record.options, ...options };
  for (const [key, member] of isPlainObject(options.members) ? Object.entries(options.members) : []) {
    const kind = key in type.prototype ? undefined : 'field';
    record.entries.push({ role: 'member', site: { key, kind }, options: memberOptionsOf(member) });
  }
  if (options.tag !== undefined) registerTagged(type);
}
