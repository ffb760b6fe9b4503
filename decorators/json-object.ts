import type { Class } from '../converters/types/json-type.js';
import { isPlainObject } from '../converters/support/values.js';
import { memberOptionsOf, type JsonObjectOptions } from './options.js';
import { openRecord } from './store.js';
import { registerTagged } from './tagged.js';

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
