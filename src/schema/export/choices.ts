// Hierarchies and unions.
import { discriminantsOf, type Discriminant } from '../../parts/union/fit.js';
import { jsonKindsOf, variantsOf } from '../../model/analysis.js';
import type { HierarchyModel, ModelOf, ObjectModel } from '../../model/types.js';
import { constraintKeywords } from './constraints.js';
import { caseGuard } from './keys.js';
import { objectSchema } from './objects.js';
import { anyOf, both, NOTHING, valuesSchema, type Context, type Schema } from './schema.js';

function holding(name: string, values: readonly unknown[]): Schema {
  return { type: 'object', properties: { [name]: valuesSchema(values) }, required: [name] };
}

function variantSchema(model: HierarchyModel, variant: ObjectModel, context: Context): Schema {
  const isTagImplied = context.io === 'input' && variant === model.own;
  const schema = isTagImplied ? objectSchema(variant, context, { isTagImplied }) : context.refer(variant);
  if (!variant.tagging?.isFallback) return schema;
  const tags = [...model.variants].flatMap(([tag, other]) => (other === variant ? [] : [tag]));
  return tags.length > 0 ? both(schema, { not: holding(model.discriminator, tags) }) : schema;
}

/** OpenAPI's, which the other targets drop. It maps strings to references, and has no default. */
function discriminatorOf(
  { discriminator, fallback }: HierarchyModel,
  tags: readonly unknown[],
  options: readonly Schema[],
): Schema {
  if (fallback || !tags.every((tag) => typeof tag === 'string') || !options.every(({ $ref }) => $ref))
    return {};
  const mapping = Object.fromEntries(tags.map((tag, index) => [tag, options[index].$ref]));
  return { discriminator: { propertyName: discriminator, mapping } };
}

export function hierarchySchema(model: HierarchyModel, context: Context): Schema {
  const options = variantsOf(model).map((variant) => variantSchema(model, variant, context));
  if (options.length <= 1) return options[0] ?? NOTHING;
  // Tools that close each `type: 'object'` would leave this one no key, so only the classes state their type.
  return { oneOf: options, ...discriminatorOf(model, [...model.variants.keys()], options) };
}

/** An object with another option's tag or literal member is read as that option alone. */
function withoutDiscriminants(
  schema: Schema,
  discriminants: readonly Discriminant[],
  context: Context,
): Schema {
  if (discriminants.length === 0) return schema;
  const names = discriminants.map(({ name }) => name);
  const claimed = anyOf(discriminants.map(({ name, literal }) => holding(name, literal.values)));
  return both(schema, { not: claimed, ...caseGuard(names, names, context) });
}

export function unionSchema({ options }: ModelOf<'union'>, context: Context): Schema {
  if (context.io === 'output') return anyOf(options.map(context.schemaOf));
  const discriminants = options.flatMap(discriminantsOf);
  return anyOf(
    options.map((option) => {
      const own = new Set(discriminantsOf(option).map(({ name }) => name));
      const foreign = jsonKindsOf(option).includes('object')
        ? discriminants.filter(({ name }) => !own.has(name))
        : [];
      // Beside an option for strings, "NaN" goes to that option.
      return option.kind === 'number'
        ? { type: 'number', ...constraintKeywords(option, context) }
        : withoutDiscriminants(context.schemaOf(option), foreign, context);
    }),
  );
}
