// Which classes are jsonloom's to read or write.
import { builtInConverter } from '../../../../converters/built-in.js';
import type { Class, JsonType } from '../../../../converters/types/json-type.js';
import { declarationOf } from '../../../../decorators/declaration.js';
import { configurationOf, modelOf, settingsOf } from '../../../engine/internals.js';
import { reachableFrom } from '../../../model/analysis.js';
import { isClass } from '../../../model/context.js';
import type { JsonSerializer } from '../../../serializer.js';
import { hasModel } from '../../has-model.js';

/** Whether a class has jsonloom's own decorators, or inherits them. */
export function isDeclared(type: Class): boolean {
  return declarationOf(type, []) !== undefined;
}

/**
 * Whether a class can stand as a type. While there is a fallback, a class that the serializer knows only through
 * its `annotations` has not moved yet, and stays with the library whose decorators it has.
 */
export function isModel(type: unknown, serializer: JsonSerializer, hasFallback: boolean): type is Class {
  if (!isClass(type)) return false;
  const { resolver } = configurationOf(serializer).engine.planForType(String).codecs;
  if (!hasModel(type, resolver)) return false;
  return !hasFallback || isDeclared(type) || !declarationOf(type, settingsOf(serializer).annotations);
}

/**
 * Whether an instance of this class makes a reply jsonloom's to write. Older replies hold dates too, and while there
 * is a fallback, they may hold a class that has a converter only for the sake of the models.
 */
export function claimsReply(type: Class, serializer: JsonSerializer, hasFallback: boolean): boolean {
  if (isDeclared(type)) return true;
  return !hasFallback && !builtInConverter(type) && isModel(type, serializer, false);
}

/** The classes in a type, at any depth. Throws a `JsonModelError` if its declarations are wrong. */
export function classesIn(type: JsonType, serializer: JsonSerializer): Class[] {
  const classes = reachableFrom(modelOf(serializer, type)).map((model) =>
    model.kind === 'object' ? model.class : model.kind === 'converted' ? model.converter.for : undefined,
  );
  return [...new Set(classes)].filter(isClass);
}
