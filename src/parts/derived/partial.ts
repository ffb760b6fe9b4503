import type { ExtensionFeature } from '../../codec/object/feature.js';
import type { Derivation, Field } from './source.js';

/** Without unknown keys it sets nothing, since an empty record would replace the extension data of what is patched. */
function storingOnlyKeys(extension: ExtensionFeature): ExtensionFeature {
  return {
    ...extension,
    store(slot, owner, extras, walk) {
      if (Object.keys(extras).length > 0) extension.store(slot, owner, extras, walk);
    },
  };
}

function patchField({ role, site, options: given, extension }: Field): Field {
  const options = { ...given, optional: true };
  const { omit } = given;
  delete options.default;
  // In a patch, `null` and a default value both say something that absence does not.
  if (typeof omit !== 'function') delete options.omit;
  else options.omit = (value, owner) => value === undefined || omit(value, owner);
  return {
    role,
    site: { ...site, isPatch: true },
    options,
    extension: extension && storingOnlyKeys(extension),
  };
}

/** Every member may be absent, and nothing fills it then. */
export function partial(source: Derivation): Derivation {
  return { ...source, fields: source.fields.map(patchField) };
}
