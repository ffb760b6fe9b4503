// The class decorator lives above the serializer, because the `toJSON` that it installs needs one.
import { kindOf } from '../converters/support/wording.js';
import { recordObject } from '../decorators/json-object.js';
import type { JsonObjectOptions } from '../decorators/options.js';
import type { MemberTable } from '../decorators/signatures.js';
import { Configuration } from './engine/configuration.js';
import { writePlain } from './engine/write.js';
import { usageError } from './errors/report.js';
import { isClass } from './model/context.js';
import { DEFAULT_MAPPING_SETTINGS } from './model/settings.js';

/** A class, even one whose constructor is private. An alias, so that users' declaration files can spell it out. */
type Decorated<Instance = unknown> = {
  readonly prototype: Instance;
  readonly name: string;
};

let forToJson: Configuration | undefined;

function toJSON(this: object): unknown {
  const { engine, settings } = (forToJson ??= Configuration.of(
    {},
    { ...DEFAULT_MAPPING_SETTINGS, exactAsStrings: true },
  ));
  return writePlain(engine.planForValue(this), this, settings, false).plain;
}

function define(type: Decorated, given?: JsonObjectOptions): void {
  if (!isClass(type)) throw usageError(`only a class can be a model, got ${kindOf(type)}`);
  const options = given ?? {};
  recordObject(type, options);
  const prototype = type.prototype as { toJSON?: unknown };
  if (options.toJSON || (options.toJSON === false && prototype.toJSON === toJSON)) {
    Object.defineProperty(prototype, 'toJSON', {
      value: options.toJSON ? toJSON : undefined,
      writable: true,
      configurable: true,
    });
  }
}

/** Makes a class a model. Its members and options are inherited, and a subclass may override them. */
export function JsonObject(target: Decorated, context?: unknown): void;
export function JsonObject(options?: JsonObjectOptions): (target: Decorated, context?: unknown) => void;
export function JsonObject(targetOrOptions?: Decorated | JsonObjectOptions): unknown {
  if (typeof targetOrOptions === 'function') return define(targetOrOptions);
  return (target: Decorated) => define(target, targetOrOptions as JsonObjectOptions);
}

/** Does what the decorators do, for plain JavaScript and the classes of other packages. Returns the class. */
export function defineJsonObject<Type extends Decorated>(
  type: Type,
  options?: Omit<JsonObjectOptions, 'members'> & { readonly members?: MemberTable<Type['prototype']> },
): Type {
  define(type, options as JsonObjectOptions);
  return type;
}
