// Writes the members that are flattened or have a `keyPath`.
import { isObject, isPlainObject, setOwn, type PlainObject } from '../../../converters/support/values.js';
import { quote } from '../../../converters/support/wording.js';
import type { Codec, Writing } from '../../codec/codec.js';
import { INVALID } from '../../codec/walk.js';
import { passOnLiterals } from '../../data/dropped-literals.js';
import { isNamed } from '../../model/layout.js';
import type { MemberModel } from '../../model/types.js';
import { isFlattened } from './flattened.js';
import { within } from './reading.js';

/** The object under `key`, which is made if nothing has been written there yet. */
function objectAt(plain: PlainObject, key: string, writing: Writing): PlainObject {
  within([key], writing, () => writing.checkDepth());
  if (!Object.hasOwn(plain, key)) setOwn(plain, key, {});
  return plain[key] as PlainObject;
}

function writeAlong(
  [key, ...others]: readonly string[],
  codec: Codec,
  value: unknown,
  plain: PlainObject,
  writing: Writing,
): void {
  if (others.length === 0) return setOwn(plain, key, writing.at(key, codec, value));
  const inner = objectAt(plain, key, writing);
  within([key], writing, () => writeAlong(others, codec, value, inner, writing));
}

export function writePlaced(
  member: MemberModel,
  codec: Codec,
  value: unknown,
  plain: PlainObject,
  writing: Writing,
): void {
  if (!isFlattened(member)) return writeAlong(member.keyPath!, codec, value, plain, writing);
  const own = codec.write(value, writing);
  // `null` has no keys to add, and neither has `INVALID`.
  if (isObject(own)) for (const [key, inner] of Object.entries(own)) setOwn(plain, key, inner);
}

/** Puts the unknown keys that were read along a key path back among the members that stand there. */
export function writeNestedExtras(
  step: MemberModel,
  extras: unknown,
  plain: PlainObject,
  writing: Writing,
): void {
  if (extras === INVALID) return;
  const refuse = (key: string): unknown =>
    writing.fail(
      'duplicate-key',
      `the extension data has the key ${quote(key)}, which the model already uses; remove or rename it`,
      key,
    );
  // Only the objects along a key path share the extension data of their owner.
  const shape =
    step.type.kind === 'object' && !step.type.class && step.type.layout.keepsUnknown ? step.type : undefined;
  if (!shape || !isPlainObject(extras)) return void refuse(step.name);
  const inner = objectAt(plain, step.name, writing);
  passOnLiterals(extras, inner);
  within([step.name], writing, () => {
    for (const [key, value] of Object.entries(extras)) {
      const next = shape.layout.names.get(key)?.member;
      if (next) writeNestedExtras(next, value, inner, writing);
      else if (isNamed(shape.layout, key)) refuse(key);
      else setOwn(inner, key, value);
    }
  });
}
