import type { TypeModel } from '../../model/types.js';

/** What a string's `trim` and `case` make of the text that is read, or `undefined` if the type has neither. */
export function normalizerOf(model: TypeModel): ((text: string) => string) | undefined {
  if (model.kind !== 'string') return undefined;
  const { trim, case: letterCase } = model;
  if (!trim && !letterCase) return undefined;
  return (given) => {
    const text = trim ? given.trim() : given;
    if (!letterCase) return text;
    return letterCase === 'lower' ? text.toLowerCase() : text.toUpperCase();
  };
}
