import { show } from '../../../converters/support/wording.js';
import type { Class } from '../../../converters/types/json-type.js';
import type { Declaration } from '../../../decorators/declaration.js';
import { lineageOf } from '../../../decorators/store.js';
import { jsonKindsOf, type JsonKind } from '../../model/analysis.js';
import { isClass, isSubclass, nameOf, type ModelContext } from '../../model/context.js';
import type {
  HierarchyModel,
  MemberModel,
  ObjectModel,
  Scope,
  Tag,
  Tagging,
  TypeModel,
} from '../../model/types.js';
import { hierarchyCodec } from './codec.js';
import { isInHierarchy, taggedSubclassesOf } from './tag.js';

/** What an option that names classes gives. They extend this class, so they are not defined yet when it is. */
function thunkResult(
  type: Class,
  { options }: Declaration,
  option: 'subtypes' | 'fallback',
  context: ModelContext,
): unknown {
  const thunk: unknown = options[option];
  if (thunk === undefined) return undefined;
  const result: unknown = typeof thunk === 'function' && !context.declarationOf(thunk as Class) && thunk();
  if (option === 'subtypes' ? Array.isArray(result) : isClass(result)) return result;
  const example = option === 'subtypes' ? '[Subclass]' : 'Subclass';
  context.refuse(nameOf(type), `${option} must be a function such as () => ${example}`);
  return undefined;
}

function discriminatorOf({ options }: Declaration): string {
  return typeof options.discriminator === 'string' ? options.discriminator : '$type';
}

/** A class without decorators of its own is its nearest decorated ancestor, tag included. */
function tagOf(declaration: Declaration, context: ModelContext): Tag | undefined {
  return context.declarationOf(declaration.decorated)!.options.tag;
}

function checkSubtypes(type: Class, declaration: Declaration, context: ModelContext): void {
  for (const subtype of (thunkResult(type, declaration, 'subtypes', context) ?? []) as unknown[]) {
    if (!isClass(subtype) || !isSubclass(subtype, type)) {
      context.refuse(
        nameOf(type),
        `subtypes lists ${isClass(subtype) ? nameOf(subtype) : show(subtype)}, which does not extend it`,
      );
    } else if (
      context.declarationOf(subtype)?.options.tag === undefined &&
      taggedSubclassesOf(subtype).length === 0
    ) {
      context.refuse(nameOf(subtype), 'it is in subtypes but has no tag; add @JsonObject({ tag })');
    }
  }
}

/** A fallback that is no subclass of the declared type, such as a sibling's, cannot stand for it. */
function fallbackOf(type: Class, declaration: Declaration, context: ModelContext): Class | undefined {
  const { fallback } = declaration.options;
  if (!fallback) return undefined;
  const base = lineageOf(type)
    .reverse()
    .find((each) => context.declarationOf(each)?.options.fallback === fallback)!;
  const target = thunkResult(base, declaration, 'fallback', context) as Class | undefined;
  if (!target) return undefined;
  if (isSubclass(target, base)) return isSubclass(target, type) ? target : undefined;
  context.refuse(nameOf(base), 'fallback must give a class that extends it');
  return undefined;
}

function variantsByTag(
  type: Class,
  discriminator: string,
  context: ModelContext,
  scope: Scope,
): Map<Tag, ObjectModel> {
  const variants = new Map<Tag, ObjectModel>();
  for (const variant of [type, ...taggedSubclassesOf(type)]) {
    const declaration = context.declarationOf(variant)!;
    const tag = tagOf(declaration, context);
    if (tag === undefined) continue;
    const refuse = (issue: string): unknown => context.refuse(nameOf(variant), issue);
    const holder = variants.get(tag);
    if (holder) refuse(`its tag ${show(tag)} is also that of ${holder.name}; give each class its own`);
    if (declaration.options.converter || (variant !== type && context.converterOf(variant)))
      refuse('a class with a converter cannot have a tag; remove one of them');
    if (discriminatorOf(declaration) !== discriminator) {
      refuse(
        `its discriminator differs from ${show(discriminator)} of ${nameOf(type)}; declare it on the base class alone`,
      );
    }
    variants.set(tag, context.objectOf(variant, scope));
  }
  return variants;
}

/** The model of a declared class that has or takes part in tags, else `undefined`. */
export function hierarchyOf(
  type: Class,
  declaration: Declaration,
  context: ModelContext,
  scope: Scope,
): HierarchyModel | undefined {
  if (!isInHierarchy(type, declaration, context)) return undefined;
  checkSubtypes(type, declaration, context);
  const discriminator = discriminatorOf(declaration);
  if ((declaration.options.discriminator ?? discriminator) !== discriminator)
    context.refuse(nameOf(type), 'discriminator must be a string: the JSON name of the tag');
  const fallback = fallbackOf(type, declaration, context);
  return {
    kind: 'hierarchy',
    createCodec: hierarchyCodec,
    name: nameOf(type),
    class: type,
    scope,
    discriminator,
    variants: variantsByTag(type, discriminator, context, scope),
    own: tagOf(declaration, context) === undefined ? undefined : context.objectOf(type, scope),
    fallback: fallback && context.objectOf(fallback, scope),
  };
}

function canHold(type: TypeModel, tag: Tag): boolean {
  return type.kind === 'literal'
    ? type.values.includes(tag)
    : jsonKindsOf(type).includes(typeof tag as JsonKind);
}

export function taggingOf(
  type: Class,
  declaration: Declaration,
  members: readonly MemberModel[],
  context: ModelContext,
): Tagging | undefined {
  const tag = tagOf(declaration, context);
  const isFallback = fallbackOf(type, declaration, context) === type;
  if (tag === undefined && !isFallback) return undefined;
  const discriminator = discriminatorOf(declaration);
  const member = members.find((each) => each.name === discriminator);
  if (member && tag !== undefined && !canHold(member.type, tag)) {
    context.refuse(
      member.label,
      `it holds the tag, but its type does not admit ${show(tag)}; change one of them`,
    );
  }
  return { discriminator, tag, member, isFallback };
}
