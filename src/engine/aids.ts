// What only helps whoever writes the program: advice in errors, and the reloading of classes by a dev server.
import type { Class } from '../../converters/types/json-type.js';
import { replaceEarlierVersions } from '../../decorators/reload.js';
import type { CodecParts } from '../codec/parts.js';
import type { MemberFeature } from '../model/parts.js';
import { FULL_ADVICE } from '../parts/advice.js';
import { BLANK_ADVICE } from '../parts/blank-advice.js';
import { BRIEF_ADVICE } from '../parts/brief-advice.js';
import { variantBeforeReload } from '../parts/tags/reloaded.js';
import { refuseInput, refuseInputWithHint } from './arguments.js';

export interface Aids {
  readonly parts: Pick<CodecParts, 'advice' | 'variantBeforeReload'>;
  readonly memberFeatures: readonly MemberFeature[];
  /** Throws for an `input` of `deserialize` that is neither text nor bytes. */
  readonly refuseInput: (input: unknown, type: unknown) => never;
  readonly onClassRecorded?: (type: Class) => void;
}

export const ALL_AIDS: Aids = {
  parts: { advice: FULL_ADVICE, variantBeforeReload },
  memberFeatures: [BLANK_ADVICE],
  refuseInput: refuseInputWithHint,
  onClassRecorded: replaceEarlierVersions,
};

export const NO_AIDS: Aids = {
  parts: { advice: BRIEF_ADVICE },
  memberFeatures: [],
  refuseInput: (input) => refuseInput(input),
};
