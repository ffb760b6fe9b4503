// The class decorator lives above the serializer, because the `toJSON` that it installs needs one.
import type { JsonObjectOptions } from '../decorators/options.js';
import type { MemberTable } from '../decorators/signatures.js';
import { defineWithRoles, type RoleOptions } from './engine/define-roles.js';
import { objectDecorator, TO_JSON_SETTINGS, type Definer } from './engine/define.js';
import { AIDS } from './engine/extras.js';
import { configurationOf } from './engine/internals.js';
import type { JsonOptions } from './engine/options.js';
import { RootConfiguration } from './engine/root.js';
import { writePlain } from './engine/write.js';
import { JsonSerializer } from './serializer.js';

/** A class, even one whose constructor is private. It is not exported, so that users' declaration files spell it out. */
type Decorated<Instance = unknown> = {
  readonly prototype: Instance;
  readonly name: string;
};

let forToJson: RootConfiguration | undefined;

function plainForToJson(instance: object): unknown {
  const { engine, settings } = (forToJson ??= configurationOf(
    new JsonSerializer(RootConfiguration.of({}, TO_JSON_SETTINGS) as JsonOptions),
  ));
  return writePlain(engine.planForValue(instance), instance, settings, false).plain;
}

const DEFINER: Definer = { toPlain: plainForToJson, onRecorded: AIDS.onClassRecorded };

/** Makes a class a model. Its members and options are inherited, and a subclass may override them. */
export function JsonObject(target: Decorated, context?: unknown): void;
export function JsonObject(options?: JsonObjectOptions): (target: Decorated, context?: unknown) => void;
export function JsonObject(targetOrOptions?: Decorated | JsonObjectOptions): unknown {
  return objectDecorator(targetOrOptions, DEFINER);
}

/** Does what the decorators do, for plain JavaScript and the classes of other packages. Returns the class. */
export function defineJsonObject<
  Type extends Decorated,
  Extension extends string = string,
  After extends string = string,
  Before extends string = string,
>(
  type: Type,
  options?: Omit<JsonObjectOptions, 'members'> & {
    readonly members?: MemberTable<Type['prototype']>;
  } & RoleOptions<Type['prototype'], Extension, After, Before>,
): Type {
  defineWithRoles(type, options, DEFINER);
  return type;
}
