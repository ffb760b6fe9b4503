import type { JsonConverter } from '../../converters/converter.js';
import { nullable } from '../../converters/types/builders.js';
import type { TypeModel } from '../model/types.js';
import { recordOf } from './record.js';
import { oneOf } from './union/index.js';

const asItIs = (value: unknown): unknown => value;

let anyJsonType: JsonConverter | undefined;

/** Any JSON, with every number a double. Unlike `unknown()`, it lets `JSON.parse` read the text. */
export function anyJson(): JsonConverter {
  return (anyJsonType ??= {
    wire: nullable(
      oneOf(
        String,
        Number,
        Boolean,
        [() => anyJson()],
        recordOf(() => anyJson()),
      ),
    ),
    toJson: asItIs,
    fromJson: asItIs,
  });
}

export function isAnyJson(model: TypeModel): boolean {
  return model.kind === 'converted' && model.converter === anyJsonType;
}
