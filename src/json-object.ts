// The class decorator lives above the serializer, because the `toJSON` that it installs needs one.
import type { JsonObjectOptions } from '../decorators/options.js';
import type { MemberTable } from '../decorators/signatures.js';
import { defineModel, objectDecorator, TO_JSON_SETTINGS, type Decorated } from './engine/define.js';
import { RootConfiguration } from './engine/root.js';
import { writePlain } from './engine/write.js';

let forToJson: RootConfiguration | undefined;

function plainForToJson(instance: object): unknown {
  const { engine, settings } = (forToJson ??= RootConfiguration.of({}, TO_JSON_SETTINGS));
  return writePlain(engine.planForValue(instance), instance, settings, false).plain;
}

/** Makes a class a model. Its members and options are inherited, and a subclass may override them. */
export function JsonObject(target: Decorated, context?: unknown): void;
export function JsonObject(options?: JsonObjectOptions): (target: Decorated, context?: unknown) => void;
export function JsonObject(targetOrOptions?: Decorated | JsonObjectOptions): unknown {
  return objectDecorator(targetOrOptions, plainForToJson);
}

/** Does what the decorators do, for plain JavaScript and the classes of other packages. Returns the class. */
export function defineJsonObject<Type extends Decorated>(
  type: Type,
  options?: Omit<JsonObjectOptions, 'members'> & { readonly members?: MemberTable<Type['prototype']> },
): Type {
  defineModel(type, options as JsonObjectOptions, plainForToJson);
  return type;
}
