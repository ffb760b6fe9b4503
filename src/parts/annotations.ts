// Another library's decorators that are left on a class which has moved to ours.
import type { ClassFeature } from '../model/parts.js';
import type { ObjectModel } from '../model/types.js';

/** What an adapter among the `annotations` may have, beyond what `JsonAnnotations` shows. */
export interface HidingAnnotations {
  /** Why the other library would not write this property under these groups; `undefined` if it would. */
  readonly '~whyHidden'?: (
    type: NonNullable<ObjectModel['class']>,
    key: string,
    groups: readonly string[],
  ) => string | undefined;
}

/** Such decorators have no effect, so a class is refused if they would have kept back something that it writes. */
export const ANNOTATIONS: ClassFeature = {
  apply(model, _, context) {
    const { annotations, groups } = context.settings;
    const written = model.members.filter((member) => member.writes && !member.isDeclaredSetter);
    for (const source of annotations as readonly HidingAnnotations[]) {
      for (const { key, label } of [...written, ...(model.extension ? [model.extension] : [])]) {
        const reason = typeof key === 'string' && source['~whyHidden']?.(model.class!, key, groups);
        if (reason) context.refuse(label, reason);
      }
    }
    return false;
  },
};
