import type { Sort } from './sort.js';
import type { Tape } from './tape.js';

export const ALL_FEATURES = {
  /** `BigInt`, `decimal` and the large integers of `unknown()`. */
  exactNumbers: true,
  /** A converter of the user's own. */
  converters: true,
  temporal: true,
  unions: true,
  constraints: true,
  /** `PartialType` and its kin. */
  derivedClasses: true,
  /** Integers, `__proto__`, quotes, non-ASCII and very long names. */
  awkwardNames: true,
  /** `name`, `aliases`, `optional`, `default`, initial values, `omit`, `order` and `validate`. */
  memberOptions: true,
  /** `readOnly`, `groups` and getters, which are written or read but not both. */
  oneWayMembers: true,
  accessors: true,
  /** Mapping options, `references` aside. */
  mappingOptions: true,
  /** `indent`, `escape`, `duplicateKeys` and JSON5. */
  textOptions: true,
  tags: true,
  /** `flatten`, `keyPath`, `content`, `tagAsKey`, `tagAliases` and `oneOrMany`. */
  layouts: true,
  jsonStrings: true,
  /** Constructors, factories and frozen instances. */
  constructors: true,
  generics: true,
  extensionData: true,
  versions: true,
  hooks: true,
  recursion: true,
  /** `references: 'preserve'`, with shared and circular values. */
  references: true,
};

export type Features = typeof ALL_FEATURES;

/** The state of making one model. */
export interface Context {
  readonly tape: Tape;
  readonly features: Features;
  readonly options;
  /** A line for each time that the user's code has run. */
  readonly calls: string[];
  /** A line for each class. */
  readonly sources: string[];
  /** The classes whose members are being chosen, which those may refer back to. */
  readonly open: Sort[];
  readonly finished: Sort[];
  /** For each generic class, what gives its sort with an argument. */
  readonly generics: ((argument: Sort) => Sort)[];
  /** Whether the members being chosen may use the type parameter. */
  hasParameter: boolean;
  classCount: number;
  readonly anySort: (depth: number) => Sort;
}

/** One time in `times`, if the feature is on. */
export function uses(context: Context, feature: keyof Features, times: number): boolean {
  return context.features[feature] && context.tape.oneIn(times);
}
