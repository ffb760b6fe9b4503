// The generated routes take an envelope as the shape that the model has for it, with the class as its one member.
import type { Codec } from '../codec/codec.js';
import type { HierarchyModel, ObjectModel, Tag } from '../model/types.js';
import { NO_CONTENT } from '../parts/tags/envelope-model.js';
import { hasTagAsKey } from '../parts/tags/tag.js';
import { readByCodec } from './hand-over.js';
import type { Code, Unit } from './unit.js';

/** What holds this class's tag in JSON: the class itself, or its envelope. `undefined` if only the codec knows. */
export function taggedModel({ envelope }: HierarchyModel, variant: ObjectModel): ObjectModel | undefined {
  if (!envelope) return variant;
  // A class that remembers its tag must be given it, and asked for it.
  return variant.tagging ? undefined : envelope.shapes.get(variant);
}

/** The tags that a generated reader takes, each with its class. A key is taken only in the spelling that is written. */
export function readableTags(model: HierarchyModel): [tag: Tag, variant: ObjectModel, tagged: ObjectModel][] {
  return [...model.variants].flatMap(([tag, variant]): [Tag, ObjectModel, ObjectModel][] => {
    const tagged = taggedModel(model, variant);
    return tagged && (!hasTagAsKey(model) || tagged.members[0].name === `${tag}`)
      ? [[tag, variant, tagged]]
      : [];
  });
}

/** The instance, from what reading the tagged model gave. */
export function instanceFrom(read: Code, model: HierarchyModel, codec: Codec, unit: Unit): Code {
  if (!model.envelope) return read;
  const fromNoKeys = unit.call(readByCodec, unit.constant(codec), '{}', 'walk', 'depth + 1');
  return unit.with(
    `${read}.content`,
    (content) => `${content} === ${unit.constant(NO_CONTENT)} ? ${fromNoKeys} : ${content}`,
  );
}
