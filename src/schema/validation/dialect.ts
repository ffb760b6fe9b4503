import { isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import { quote } from '../../../converters/support/wording.js';
import { usageError } from '../../errors/report.js';
import { isSameAddress } from './address.js';
import type { Keyword } from './keywords/keyword.js';
import { GENERAL_KEYWORDS, TYPED_KEYWORDS } from './keywords/standard.js';
import { custom } from './keywords/values.js';
import { LATEST_META_SCHEMA, META_SCHEMA_ADDRESSES } from './meta-schemas.js';
import type { SchemaDraft, SchemaOptions } from './options.js';

/** How the schemas of one document are read. */
export interface Dialect {
  readonly draft: SchemaDraft;
  /** The `$vocabulary` of a custom meta-schema. Without one, all of the draft's vocabularies are in use. */
  readonly vocabularies?: PlainObject;
}

/** The entries of the option `schemas`. */
export type NamedSchemas = readonly (readonly [address: string, schema: unknown])[];

/** Drafts 4 to 7 have no vocabularies, and ignore whatever stands beside a `$ref`. */
export function isOldDraft(draft: SchemaDraft): boolean {
  return draft.startsWith('draft-');
}

/** The dialect that a schema's `$schema` names, also by way of a meta-schema in `others`. */
export function dialectOf(schema: unknown, fallback: Dialect, others: NamedSchemas): Dialect | undefined {
  const address = isPlainObject(schema) ? schema.$schema : undefined;
  if (typeof address !== 'string' || isSameAddress(address, LATEST_META_SCHEMA)) return fallback;
  const known = Object.entries(META_SCHEMA_ADDRESSES).find(([, meta]) => isSameAddress(meta, address));
  if (known) return { draft: known[0] as SchemaDraft };
  const entry = others.find(([other]) => isSameAddress(other, address));
  const rest = others.filter((other) => other !== entry);
  const draft = entry && dialectOf(entry[1], fallback, rest)?.draft;
  if (!draft) return undefined;
  const { $vocabulary } = entry[1] as PlainObject;
  return isPlainObject($vocabulary) && !isOldDraft(draft) ? { draft, vocabularies: $vocabulary } : { draft };
}

function isInUse({ vocabulary }: Keyword, { draft, vocabularies }: Dialect): boolean {
  if (!vocabularies || !vocabulary || vocabulary === 'core') return true;
  const address = `https://json-schema.org/draft/${draft}/vocab/${vocabulary}`;
  return Object.keys(vocabularies).some((listed) => isSameAddress(listed, address));
}

/** The keywords of a dialect and the user's own, by name, in the order in which they are checked. */
export function keywordsOf(dialect: Dialect, own: SchemaOptions['keywords'] = {}): Map<string, Keyword> {
  const [general, typed] = [GENERAL_KEYWORDS, TYPED_KEYWORDS].map((keywords) =>
    keywords.filter(({ drafts }) => drafts?.includes(dialect.draft) ?? true),
  );
  const added = Object.entries(own).map(([name, check]): Keyword => {
    if ([...general, ...typed].some((keyword) => keyword.name === name)) {
      throw usageError(`the keyword ${quote(name)} is already defined`);
    }
    return { name, compile: custom(check) };
  });
  const keywords = [...general, ...added, ...typed].filter((keyword) => isInUse(keyword, dialect));
  return new Map(keywords.map((keyword) => [keyword.name, keyword]));
}
