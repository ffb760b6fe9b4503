import type { JsonMemberOptions, JsonObjectOptions } from './options.js';

/** Reaches a property that has no name to reach it by. A getter or setter alone has one half. */
export interface Access {
  readonly get?: ((owner: object) => unknown) | undefined;
  readonly set?: ((owner: object, value: unknown) => void) | undefined;
}

/** The property that a decorator stands on. */
export interface Site {
  readonly key: string | symbol;
  readonly isStatic?: boolean;
  /** It is a member of a `PartialType`, for which `null` and absence never stand for each other. */
  readonly isPatch?: boolean | undefined;
  /** What it was when it was declared, such as `'field'` or `'setter'`, if that is known. */
  readonly kind?: string | undefined;
  /** Present for `#private` names alone. */
  readonly access?: Access | undefined;
  /** What `emitDecoratorMetadata` said of its type. */
  readonly designType?: unknown;
  /** The compiler may have said something, but reflect-metadata was not loaded to hear it. */
  readonly hasLostMetadata?: boolean;
}

/**
 * The features of the serializer that a decorator needs, by name. The decorator brings them along, so that a bundle
 * holds them only if it is imported. Only `src` knows what they are.
 */
export type Features = Readonly<Record<string, object>>;

export type MarkerRole = 'ignore' | 'extension' | 'onDeserialized' | 'onSerializing';

export type Mark =
  | { readonly role: 'member'; readonly options: JsonMemberOptions }
  | { readonly role: 'factory'; readonly names: readonly unknown[]; readonly features: Features }
  | { readonly role: MarkerRole; readonly features?: Features | undefined };

export type Entry = Mark & { readonly site: Site };

/** What one class itself declares, unchecked and without what it inherits. */
export interface ClassRecord {
  options?: JsonObjectOptions;
  /** If a dev server has reloaded this tagged class, the record of its first version. */
  firstVersion?: ClassRecord;
  /** In the order of the source. */
  readonly entries: Entry[];
  /** The member names of each `@JsonConstructor` on the class. */
  readonly constructors: { readonly names: readonly unknown[]; readonly features: Features }[];
}
