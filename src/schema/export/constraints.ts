// The keywords that state a type's constraints.
import type { Constraint } from '../../../converters/constraints/constraint.js';
import type { TypeModel } from '../../model/types.js';
import { constraintsOnWriting } from '../../parts/constraints/check.js';
import { patternOf } from './patterns.js';
import type { Context, Schema } from './schema.js';

/** The constraints that hold in the schema's direction. */
export function constraintsIn(model: TypeModel, { io, settings }: Context): readonly Constraint[] {
  return io === 'input' ? (model.constraints ?? []) : constraintsOnWriting(model, settings);
}

export function constraintKeywords(model: TypeModel, context: Context): Schema {
  const keywords = constraintsIn(model, context).flatMap((constraint) => Object.entries(constraint.keywords));
  return Object.fromEntries(
    keywords
      .map(
        ([keyword, value]) => [keyword, keyword === 'pattern' ? patternOf(value as RegExp) : value] as const,
      )
      .filter(([, value]) => value !== undefined),
  );
}
