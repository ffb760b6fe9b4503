import { GAVE_UP } from '../compile/compiler.js';
import { formatPlain } from '../text/format.js';
import { startWriting, writeByCodec, type Written } from './by-codec.js';
import type { CallSettings } from './options.js';
import type { Plan } from './plan.js';

export function writePlain(plan: Plan, value: unknown, settings: CallSettings, isForText: boolean): Written {
  const writing = startWriting(settings, 1, isForText);
  const plain = plan.routes?.writes ? plan.routes.write(value, writing) : GAVE_UP;
  return plain === GAVE_UP
    ? writeByCodec(plan, value, settings, isForText)
    : { plain, hasExactNumbers: writing.hasExactNumbers };
}

export function formatWritten({ plain, hasExactNumbers }: Written, settings: CallSettings): string {
  return formatPlain(plain, settings, hasExactNumbers);
}
