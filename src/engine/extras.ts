// What changes no result, and takes more room than a page should spend. A bundle for browsers has
// `extras-for-browsers.ts` in the place of this file, so the two export the same names.
import * as largeInput from '../parts/large-input.js';
import { ALL_AIDS, type Aids } from './aids.js';

// They are declared here, since the build would link a plain re-export straight to its source, past this file.
export const AIDS: Aids = ALL_AIDS;
export const parseIfLarge = largeInput.parseIfLarge;
