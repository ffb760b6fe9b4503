import { setOwn, type PlainObject } from '../../../converters/support/values.js';
import { kindOf, quote, show } from '../../../converters/support/wording.js';
import { UNKNOWN } from '../../model/converters.js';
import { isTag } from '../../model/hierarchy.js';
import { isNamed } from '../../model/names.js';
import { VERSION_KEY, type MemberModel, type ObjectModel, type Tagging } from '../../model/types.js';
import type { Codecs, Writing } from '../codec.js';
import { comparable, keysFor } from '../plain.js';
import { writeAsArgument } from '../reference-writing.js';
import { INVALID } from '../walk.js';
import { extensionDataOf, get, runHooks } from './instance.js';
import { failNoMembers, forgottenFields, hasNoMembers } from './no-members.js';

/** Adds an object's keys to `plain`, which may already have its `$id`. */
export type WriteObject = (value: object, writing: Writing, plain: PlainObject) => unknown;

function isOmitted(member: MemberModel, value: unknown, owner: object, writing: Writing): boolean {
  try {
    return member.omit!(value, owner);
  } catch (thrown) {
    writing.caught(thrown, 'accessor', `the omit option of ${member.label}`, member.name);
    return true;
  }
}

function writeExtensionData(
  model: ObjectModel,
  owner: object,
  plain: PlainObject,
  codecs: Codecs,
  writing: Writing,
): void {
  const slot = model.extension!;
  const data = extensionDataOf(slot, owner, writing) ?? {};
  if (data === INVALID) return;
  for (const key of Object.keys(data)) {
    if (data[key] === undefined) continue;
    if (isNamed(model.names, key))
      writing.fail(
        'duplicate-key',
        `${slot.label} has the key ${quote(key)}, which the model already uses; remove or rename it`,
        key,
      );
    else setOwn(plain, key, writing.at(key, codecs.of(UNKNOWN), data[key]));
  }
}

/** The tag's place was filled first. A member or extension data of that name may have overwritten it since. */
function checkTag(
  model: ObjectModel,
  { discriminator, tag, isFallback }: Tagging,
  plain: PlainObject,
  { settings }: Codecs,
  writing: Writing,
): void {
  // Extension data keeps a tag under the key that it was read from, whose letter case may differ.
  const [key = discriminator] = keysFor(plain, discriminator, settings.caseSensitive);
  if (key !== discriminator) delete plain[discriminator];
  const written = comparable(plain[key]);
  if (written === INVALID) return;
  if (written === undefined) {
    const fix = `give it a tag, or keep the one read in a member ${quote(discriminator)} or in extension data`;
    writing.fail('tag', `${model.name} has no tag to write; ${fix}`, discriminator);
  } else if (isFallback) {
    if (!isTag(written))
      writing.fail('tag', `expected a string or a number as the tag, got ${kindOf(written)}`, key);
  } else if (written !== tag) {
    writing.fail(
      'tag',
      `expected the tag of ${model.name}, ${show(tag)}, but its member holds ${show(written)}`,
      discriminator,
    );
  }
}

export function membersWriter(model: ObjectModel, codecs: Codecs): WriteObject {
  const { tagging, versioning, extension, creators } = model;
  const isEmpty = hasNoMembers(model);
  const preserves = codecs.settings.references === 'preserve';
  const written = model.members
    .filter((member) => member.writes)
    .map((member) => ({
      member,
      codec: codecs.of(member.type),
      blocksReferences: preserves && creators.some(({ parameters }) => parameters.includes(member)),
    }));

  return (owner, writing, plain) => {
    const { issueCount } = writing;
    if (isEmpty && forgottenFields(model, owner).length > 0) return failNoMembers(model, writing);
    const hasHooks = model.onSerializing.length > 0 && owner instanceof model.class!;
    if (hasHooks && !runHooks(model.onSerializing, model, owner, writing)) return INVALID;
    if (tagging) setOwn(plain, tagging.discriminator, tagging.tag);
    if (versioning) plain[VERSION_KEY] = versioning.version;

    for (const { member, codec, blocksReferences } of written) {
      const { name } = member;
      const value = get(member, owner, writing, name);
      if (value === INVALID || (member.omit && isOmitted(member, value, owner, writing))) continue;
      if (value === undefined) {
        if (member.required && member !== tagging?.member) {
          writing.fail('missing', `missing; mark ${member.label} optional if it may be undefined`, name);
        }
      } else if (blocksReferences)
        setOwn(
          plain,
          name,
          writeAsArgument(writing, () => writing.at(name, codec, value)),
        );
      else setOwn(plain, name, writing.at(name, codec, value));
    }

    if (extension) writeExtensionData(model, owner, plain, codecs, writing);
    if (tagging) checkTag(model, tagging, plain, codecs, writing);
    return writing.issueCount === issueCount ? plain : INVALID;
  };
}
