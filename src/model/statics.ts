import type { ModelContext } from './context.js';
import type { MemberModel, ObjectModel } from './types.js';

/** Whether a member's value belongs to the class, and so is the same for every instance. */
export function isStaticMember(
  { access, key }: MemberModel,
  model: ObjectModel,
  context: ModelContext,
): boolean {
  if (!access || !model.class) return false;
  return !!context
    .declarationOf(model.class)
    ?.members.some((member) => member.isStatic && member.key === key);
}
