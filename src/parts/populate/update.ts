import type { PlainObject } from '../../../converters/support/values.js';
import type { Reading } from '../../codec/codec.js';
import { featuresOf } from '../../codec/object/feature.js';
import { assign } from '../../codec/object/instance.js';
import { getSlot } from '../../model/slots.js';
import type { MemberModel, ObjectModel } from '../../model/types.js';
import { runHooks } from '../hooks.js';
import { within } from '../placement/reading.js';

/** The changes to one instance, checked but not yet made. */
export class Update {
  readonly changes: { member: MemberModel; keys: readonly string[]; value: unknown }[] = [];
  extras: PlainObject | undefined;

  constructor(
    readonly model: ObjectModel,
    readonly target: object,
  ) {}

  /** What the instance will hold, for a `validate` that must see it before anything is assigned. */
  preview(): object {
    const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(this.target);
    for (const member of this.model.members) {
      const change = this.changes.find((each) => each.member === member);
      const value = change?.value instanceof Update ? change.value.preview() : change?.value;
      properties[member.key] = {
        get: () => (change ? value : getSlot(member, this.target)),
        enumerable: true,
      };
    }
    return Object.create(Object.getPrototypeOf(this.target) as object | null, properties) as object;
  }

  apply(reading: Reading): void {
    const { model, target } = this;
    for (const { member, keys, value } of this.changes) {
      if (value instanceof Update) within(keys, reading, () => value.apply(reading));
      else assign(member, target, value, reading, ...keys);
    }
    if (this.extras) featuresOf(model).extension!.store(model.extension!, target, this.extras, reading);
    if (reading.issueCount === 0) runHooks(model.onDeserialized, model, target, reading);
  }
}
