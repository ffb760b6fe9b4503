import { applyNaming } from '../../converters/support/naming.js';
import type { Naming } from '../../converters/support/options.js';
import { foldCase } from '../../converters/support/values.js';
import { kindOf, quote } from '../../converters/support/wording.js';
import type { ModelContext } from './context.js';
import { REFERENCE_KEYS, VERSION_KEY, type Name, type Names, type ObjectModel } from './types.js';

const RESERVED: Name = { member: undefined, isAlias: false };

/** Throws if the user's function gives no name, which would otherwise be written as `"undefined"`. */
export function renamed(name: string, naming: Naming | undefined): string {
  const result: unknown = applyNaming(name, naming);
  if (typeof result === 'string') return result;
  throw new Error(`the naming function must return a string, got ${kindOf(result)} for ${quote(name)}`);
}

/** The keys that the format itself uses in this object, and what each is for. */
function formatKeys(
  { tagging, versioning, extension }: ObjectModel,
  context: ModelContext,
): [key: string, use: string][] {
  const keys: [string, string][] = [];
  if (context.settings.references === 'preserve') {
    for (const key of REFERENCE_KEYS) keys.push([key, "references: 'preserve'"]);
  }
  if (versioning) keys.push([VERSION_KEY, 'the version']);
  // A fallback without a tag of its own keeps the one that it read in its extension data.
  if (tagging && !tagging.member && (tagging.tag !== undefined || !extension))
    keys.push([tagging.discriminator, 'the discriminator']);
  return keys;
}

/** Builds the table of an object's keys, and refuses any key that would mean two things. */
export function namesOf(model: ObjectModel, ignoredNames: readonly string[], context: ModelContext): Names {
  const exact = new Map<string, Name>();
  const users = new Map<string, string>();
  const claim = (key: string, name: Name, user: string, where: string): void => {
    const other = users.get(key);
    if (other === undefined) exact.set(key, name);
    else if (!name.isAlias || exact.get(key)?.member !== name.member) {
      context.refuse(where, `the JSON name ${quote(key)} is also used by ${other}; give it another name`);
    }
    users.set(key, other ?? user);
  };
  for (const [key, use] of formatKeys(model, context)) claim(key, RESERVED, use, model.name);
  for (const member of model.members) {
    claim(member.name, { member, isAlias: false }, member.label, member.label);
    for (const alias of member.aliases) claim(alias, { member, isAlias: true }, member.label, member.label);
  }
  for (const key of ignoredNames) if (!exact.has(key)) exact.set(key, RESERVED);

  const folded = new Map<string, Name[]>();
  if (!context.settings.caseSensitive) {
    for (const [key, name] of exact) folded.set(foldCase(key), [...(folded.get(foldCase(key)) ?? []), name]);
  }
  return { exact, folded };
}

/** Whether a key names a member or is reserved, exactly or but for letter case. */
export function isNamed({ exact, folded }: Names, key: string): boolean {
  return exact.has(key) || (folded.size > 0 && folded.has(foldCase(key)));
}
