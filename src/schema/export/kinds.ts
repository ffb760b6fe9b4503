// The schema of each kind of type.
import { ownCodecOf } from '../../codec/converted.js';
import {
  ID_KEY,
  REF_KEY,
  REFERENCE_KEYS,
  VALUES_KEY,
  type ModelOf,
  type TypeModel,
} from '../../model/types.js';
import { isAnyJson } from '../../model/any-json.js';
import { hierarchySchema, unionSchema } from './choices.js';
import { keyNames, NUMBER_TEXT } from './keys.js';
import { objectSchema } from './objects.js';
import { anyOf, both, closedObject, NULL, valuesSchema, type Context, type Schema } from './schema.js';

const STRING: Schema = { type: 'string' };

export const REFERENCE: Schema = closedObject({ [REF_KEY]: STRING });

function numberSchema({ io, settings: { nonFinite } }: Context): Schema {
  const number = { type: 'number' };
  if (nonFinite === 'string') return anyOf([number, valuesSchema(['NaN', 'Infinity', '-Infinity'])]);
  return nonFinite === 'null' && io === 'output' ? anyOf([number, NULL]) : number;
}

function intSchema({ min = -Infinity, max = Infinity }: ModelOf<'int'>): Schema {
  const { MIN_SAFE_INTEGER, MAX_SAFE_INTEGER } = Number;
  return {
    type: 'integer',
    minimum: Math.max(min, MIN_SAFE_INTEGER),
    maximum: Math.min(max, MAX_SAFE_INTEGER),
  };
}

function exactSchema({ kind, as }: ModelOf<'bigint' | 'decimal'>, { io }: Context): Schema {
  const number = { type: kind === 'bigint' ? 'integer' : 'number' };
  const text = { type: 'string', pattern: kind === 'bigint' ? '^-?(0|[1-9]\\d*)$' : NUMBER_TEXT };
  if (io === 'input') return anyOf([number, text]);
  return as === 'string' ? text : number;
}

function arraySchema({ item }: ModelOf<'array'>, context: Context): Schema {
  const array = { type: 'array', items: context.schemaOf(item) };
  if (context.settings.references !== 'preserve') return array;
  const properties = { [ID_KEY]: STRING, [VALUES_KEY]: array };
  return context.io === 'input'
    ? anyOf([array, closedObject(properties, [VALUES_KEY]), REFERENCE])
    : anyOf([closedObject(properties), REFERENCE]);
}

function tupleSchema({ items }: ModelOf<'tuple'>, context: Context): Schema {
  const { length } = items;
  const each = length > 0 && { prefixItems: items.map(context.schemaOf), minItems: length };
  return { type: 'array', ...each, maxItems: length };
}

function dictionarySchema(key: TypeModel | undefined, value: TypeModel, context: Context): Schema {
  let names = key ? keyNames(context.schemaOf(key)) : {};
  if (context.settings.references === 'preserve') names = both(names, { not: { enum: REFERENCE_KEYS } });
  return {
    type: 'object',
    ...(Object.keys(names).length > 0 && { propertyNames: names }),
    additionalProperties: context.schemaOf(value),
  };
}

function convertedSchema(model: ModelOf<'converted'>, context: Context): Schema {
  const { converter, wire } = model;
  if (isAnyJson(model)) return {};
  if (ownCodecOf(model) && wire.kind === 'object') return objectSchema(wire, context, { isPartial: true });
  const keywords =
    (typeof converter.schema === 'function' ? converter.schema(context.io) : converter.schema) ?? {};
  // A date or an enum takes a string or a number, and says here which it means.
  const isNarrowed =
    wire.kind === 'union' &&
    wire.options.every(({ kind }) => kind === 'string' || kind === 'number') &&
    ['type', 'enum', 'const', 'anyOf', 'oneOf'].some((keyword) => keyword in keywords);
  return { ...(isNarrowed ? {} : context.schemaOf(wire)), ...keywords };
}

/** The schema itself, never a reference to it. */
export function expand(model: TypeModel, context: Context): Schema {
  switch (model.kind) {
    case 'string':
    case 'boolean':
      return { type: model.kind };
    case 'number':
      return numberSchema(context);
    case 'int':
      return intSchema(model);
    case 'bigint':
    case 'decimal':
      return exactSchema(model, context);
    case 'literal':
      return valuesSchema(model.values);
    case 'unknown':
    case 'runtime':
      return {};
    case 'array':
      return arraySchema(model, context);
    case 'tuple':
      return tupleSchema(model, context);
    case 'record':
      return dictionarySchema(undefined, model.value, context);
    case 'pairs':
      return dictionarySchema(model.key, model.value, context);
    case 'nullable':
      return anyOf([context.schemaOf(model.inner), NULL]);
    case 'union':
      return unionSchema(model, context);
    case 'alias':
      return context.schemaOf(model.target);
    case 'converted':
      return convertedSchema(model, context);
    case 'object':
      return objectSchema(model, context);
    case 'hierarchy':
      return hierarchySchema(model, context);
  }
}
