// Versioned classes: old data is migrated before its members are read.
import { TABLE } from '../../../converters/support/option-rules.js';
import type { JsonObjectOptions } from '../../../decorators/options.js';
import type { ObjectFeature } from '../../codec/object/feature.js';
import { INVALID } from '../../codec/walk.js';
import type { ModelContext } from '../../model/context.js';
import type { Versioning } from '../../model/types.js';
import { upgraderFor, VERSION_KEY } from './migrate.js';

function versioningOf(
  { version, migrations }: JsonObjectOptions,
  where: string,
  context: ModelContext,
): Versioning | undefined {
  if (version === undefined) {
    if (migrations)
      context.refuse(where, 'it has migrations but no version; add the version that they lead to');
    return undefined;
  }
  const steps = { ...migrations } as Versioning['migrations'];
  for (const step of Object.keys(steps)) {
    if (!/^[1-9]\d*$/.test(step) || Number(step) >= version) {
      context.refuse(
        where,
        `migrations has a step from ${step}, which is no version before ${version}; remove it or raise the version`,
      );
    }
  }
  const mostGapsShown = 5;
  for (let from = 1, gaps = 0; from < version && gaps < mostGapsShown; from++) {
    if (typeof steps[from] === 'function') continue;
    gaps++;
    context.refuse(
      where,
      `migrations has no step from version ${from} to ${from + 1}; add { ${from}: (old) => … }`,
    );
  }
  return { version, migrations: steps };
}

export const VERSIONS: ObjectFeature = {
  rules: {
    version: {
      expected: 'a positive integer',
      accepts: (value) => Number.isSafeInteger(value) && (value as number) > 0,
    },
    migrations: TABLE,
  },
  apply(model, { options }, context) {
    model.versioning = versioningOf(options, model.name, context);
    return model.versioning !== undefined;
  },
  markerOf: ({ versioning }) => ({ role: 'version', name: VERSION_KEY, value: versioning!.version }),
  wrapReader(read, model, codecs) {
    const upgrade = upgraderFor(model, codecs)!;
    return (plain, reading, created) => {
      const current = upgrade(plain, reading);
      return current === INVALID ? current : read(current, reading, created);
    };
  },
};
