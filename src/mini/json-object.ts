// These differ from the root's in the engine behind the `toJSON` that they install, and know nothing of reloads.
import type { JsonObjectOptions } from '../../decorators/options.js';
import { objectDecorator } from '../engine/define.js';
import { defineWithRoles } from '../engine/define-roles.js';
import { plainForToJson } from './calls.js';

import type * as root from '../json-object.js';

/** Makes a class a model. Its members and options are inherited, and a subclass may override them. */
export const JsonObject = ((targetOrOptions?: JsonObjectOptions) =>
  objectDecorator(targetOrOptions, { toPlain: plainForToJson })) as typeof root.JsonObject;

/** Does what the decorators do, for plain JavaScript and the classes of other packages. Returns the class. */
export const defineJsonObject: typeof root.defineJsonObject = (type, options) => {
  defineWithRoles(type, options, { toPlain: plainForToJson });
  return type;
};
