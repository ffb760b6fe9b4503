import { ANYTHING } from '../../converters/support/option-rules.js';
import type { Infer, JsonType } from '../../converters/types/json-type.js';
import { checkTypeOption } from '../engine/arguments.js';
import { startWriting } from '../engine/by-codec.js';
import { configurationOf } from '../engine/internals.js';
import { conclude } from '../engine/outcome.js';
import { usageError } from '../errors/report.js';
import { serializerIn } from '../plan-of.js';
import { JsonSerializer, type SerializerOption } from '../serializer.js';
import { RootConfiguration } from '../engine/root.js';
import { Copier } from './copier.js';

/**
 * A deep copy by the model, with no JSON in between. It keeps every member, whether or not it is read or written, and
 * what is shared or circular stays so. Throws a `JsonMappingError` for a value that cannot be rebuilt, such as an instance
 * that has neither a model nor a converter.
 *
 * @example
 * const draft = clone(order);
 * const rows = clone(cached, { type: [Order] });
 */
export function clone<const T extends JsonType>(
  value: unknown,
  options: SerializerOption & { readonly type: T },
): Infer<T>;
/** A deep copy, by the model of each instance in the value. */
export function clone<Value>(value: Value, options?: SerializerOption & { readonly type?: JsonType }): Value;
export function clone(
  value: unknown,
  options: SerializerOption & { readonly type?: JsonType } = {},
): unknown {
  if (typeof value === 'function') throw usageError('the value comes first: clone(value, { type })');
  const given = configurationOf(serializerIn(options, { type: ANYTHING }));
  checkTypeOption(options);
  const call = ownConfiguration(given);
  const { model, codecs, name } = call.planForWriting(value, options);
  // The first issue ends the walk, so the copier never has to pass a failure on.
  const walk = startWriting(call.settings, 1, false);
  return conclude(
    walk,
    value,
    () => new Copier(codecs, walk).copy(value, [model]),
    `cloning ${name}`,
    call.settings,
  );
}

/** A serializer of the other build signals failure by symbols of its own, so its options are given to one of ours. */
function ownConfiguration(given: RootConfiguration): RootConfiguration {
  if (given instanceof RootConfiguration) return given;
  const { engine, settings } = given as RootConfiguration;
  return configurationOf(
    new JsonSerializer(RootConfiguration.of({ maxDepth: settings.maxDepth }, engine.settings) as never),
  );
}
