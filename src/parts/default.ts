import { ANYTHING } from '../../converters/support/option-rules.js';
import { defaultMaker } from '../model/defaults.js';
import type { MemberFeature } from '../model/parts.js';

/** The member option `default`. */
export const DEFAULT: MemberFeature = {
  rules: { default: ANYTHING },
  fieldsOf: ({ options }) => ({ makeDefault: defaultMaker(options) }),
};
