import type { SchemaKeywords } from '../converter.js';
import type { EnumValue } from './table.js';

export function listSchema(choices: readonly EnumValue[]): SchemaKeywords {
  const isAll = (type: string): boolean => choices.every((choice) => typeof choice === type);
  const type = ['string', 'number'].find(isAll);
  return type ? { type, enum: choices } : { enum: choices };
}
