// JSON whose nesting is not the class's: `flatten` takes a level away, and `keyPath` adds some.
import type { PlacementFeature } from '../../codec/object/feature.js';
import type { ObjectModel } from '../../model/types.js';
import { keysOfPlaced } from './keys.js';
import { locatePlaced } from './reading.js';
import { writeNestedExtras, writePlaced } from './writing.js';

function hasPlacedMembers({ members }: ObjectModel): boolean {
  return members.some((member) => member.keyPath);
}

export const PLACEMENT: PlacementFeature = {
  apply: hasPlacedMembers,
  appliesToShape: hasPlacedMembers,
  keysOf: keysOfPlaced,
  locate: locatePlaced,
  write: writePlaced,
  writeExtras: writeNestedExtras,
};
