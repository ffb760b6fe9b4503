import type { JsonObjectOptions } from '../../decorators/options.js';
import type { ModelContext } from './context.js';
import type { Versioning } from './types.js';

export function versioningOf(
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
