// Writes System.Text.Json's `$id` and `$ref`.
import { cached } from '../../../converters/support/cached.js';
import type { PlainObject } from '../../../converters/support/values.js';
import type { Writing } from '../../codec/codec.js';
import type { WalkedDocument } from '../../codec/walk.js';
import type { TypeModel } from '../../model/types.js';
import { isAssignable } from './assignable.js';
import { ID_KEY, REF_KEY } from './keys.js';

interface Written {
  readonly id: number;
  readonly model: TypeModel;
  /** The same value as it was written by another model, which could not stand for this one. */
  readonly other: Written | undefined;
  /** What it holds or refers to. */
  readonly parts: Written[];
  isReferredTo: boolean;
}

interface Identities {
  count: number;
  current?: Written | undefined;
  readonly byValue: Map<object, Written | undefined>;
  /** Instances whose constructor arguments are being written, each with what is known not to lead to it. */
  readonly unconstructed: Map<Written, Set<Written>>;
}

const identitiesOf = cached<WalkedDocument, Identities>(() => ({
  count: 0,
  byValue: new Map(),
  unconstructed: new Map(),
}));

/** Writes a constructor argument of the instance that is being written. */
export function writeAsArgument(writing: Writing, write: () => unknown): unknown {
  const { current, unconstructed } = identitiesOf(writing.document);
  unconstructed.set(current!, new Set());
  const plain = write();
  unconstructed.delete(current!);
  return plain;
}

/** Arguments are read first, so one cannot lead back to its owner even by way of a member written before it. */
function leadsTo(owner: Written, start: Written, cleared: Set<Written>): boolean {
  const reached = new Set([start]);
  for (const each of reached) {
    if (each === owner) return true;
    if (owner.isReferredTo && each.id > owner.id && !cleared.has(each))
      for (const part of each.parts) reached.add(part);
  }
  for (const each of reached) cleared.add(each);
  return false;
}

function writeReference(target: Written, { unconstructed }: Identities, writing: Writing): unknown {
  target.isReferredTo = true;
  for (const [owner, cleared] of unconstructed) {
    if (!leadsTo(owner, target, cleared)) continue;
    return writing.fail(
      'cycle',
      'a cycle through constructor arguments could not be read back; assign one of its members after construction',
    );
  }
  return { [REF_KEY]: String(target.id) };
}

/** A `$ref` to a value that was written before; else what `write` adds to an object that starts with its `$id`. */
export function writeIdentified(
  value: object,
  model: TypeModel,
  writing: Writing,
  write: (plain: PlainObject) => unknown,
): unknown {
  writing.checkDepth();
  const identities = identitiesOf(writing.document);
  const { byValue, count, current } = identities;
  const latest = byValue.get(value);
  let known = latest;
  while (known && !isAssignable(known.model, model)) known = known.other;
  const written = known ?? { id: ++identities.count, model, other: latest, parts: [], isReferredTo: false };
  current?.parts.push(written);
  writing.onRollback(() => {
    current?.parts.pop();
    identities.count = count;
    byValue.set(value, latest);
  });
  if (known) return writeReference(known, identities, writing);
  byValue.set(value, written);
  identities.current = written;
  const plain = write({ [ID_KEY]: String(written.id) });
  identities.current = current;
  return plain;
}
