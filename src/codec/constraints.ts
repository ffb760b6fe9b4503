import type { Constraint } from '../../converters/constraints/constraint.js';
import { publicly } from '../../converters/support/public-wording.js';
import type { Codec } from './codec.js';
import { INVALID, type Walk } from './walk.js';

/** Adds constraints to the codec of any kind. They hold in both directions, so that what is written reads back. */
export function constrainedCodec(codec: Codec, constraints: readonly Constraint[]): Codec {
  function follows(value: unknown, walk: Walk): boolean {
    const broken = constraints.filter(({ accepts }) => !accepts(value as never));
    for (const { code, explain } of broken) walk.fail(code, publicly(explain(value as never)));
    return broken.length === 0;
  }
  return {
    read(plain, reading) {
      const value = codec.read(plain, reading);
      return value !== INVALID && follows(value, reading) ? value : INVALID;
    },
    write(value, writing) {
      const plain = codec.write(value, writing);
      return plain !== INVALID && follows(value, writing) ? plain : INVALID;
    },
  };
}
