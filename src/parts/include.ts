// The class option `include`: fields that are members without a decorator.
import { choice } from '../../converters/support/option-rules.js';
import type { PlainObject } from '../../converters/support/values.js';
import type { Class } from '../../converters/types/json-type.js';
import type { Declaration, MemberDeclaration } from '../../decorators/declaration.js';
import type { ModelContext } from '../model/context.js';
import type { Sample } from '../model/initial-values.js';
import type { ClassFeature } from '../model/parts.js';
import type { ObjectModel } from '../model/types.js';

/** The declared members, with each other field that has an initial value in its place among them. */
export function withAllFields(type: Class, declaration: Declaration, sample: object): MemberDeclaration[] {
  const members = [...declaration.members];
  let place = members.length;
  for (const key of Object.keys(sample).reverse()) {
    const declared = members.findIndex((member) => member.key === key && !member.isStatic);
    const value = (sample as PlainObject)[key];
    const isData = value !== undefined && typeof value !== 'function';
    if (declared >= 0) place = declared;
    else if (isData && !declaration.extension.some((each) => each.key === key)) {
      members.splice(place, 0, { key, owner: type, options: {} });
    }
  }
  return members;
}

function includedMembers(
  model: ObjectModel,
  declaration: Declaration,
  sample: () => Sample,
  context: ModelContext,
): MemberDeclaration[] {
  if (declaration.options.include !== 'all') return declaration.members;
  const made = sample();
  if (made.instance) return withAllFields(model.class!, declaration, made.instance);
  context.refuse(
    model.name,
    `include: 'all' cannot see the fields because ${made.reason}; declare each member`,
  );
  return declaration.members;
}

export const INCLUDE: ClassFeature = {
  rules: { include: /* @__PURE__ */ choice('decorated', 'all') },
  membersOf: includedMembers,
};
