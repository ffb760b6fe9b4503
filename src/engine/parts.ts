import type { Rules } from '../../converters/support/option-rules.js';
import type { Codecs } from '../codec/codec.js';
import type { CodecParts } from '../codec/parts.js';
import type { Compiler } from '../compile/compiler.js';

/** All that an engine is assembled from. The root entry and `jsonloom/mini` each have their own set. */
export interface EngineParts extends CodecParts {
  /** The options that these parts honour. Any other is a model error. */
  readonly optionRules: Rules;
  readonly createCompiler?: (codecs: Codecs) => Compiler | undefined;
}
