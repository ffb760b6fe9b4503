import { NUMBER } from '../support/option-rules.js';
import type { ConstraintOption } from './constraint.js';

export const min: ConstraintOption<number, number> = {
  rule: NUMBER,
  create: (least) => ({
    code: 'range',
    keywords: { minimum: least },
    accepts: (value) => value >= least,
    explain: (value) => `expected at least ${least}, got ${value}`,
  }),
};

export const max: ConstraintOption<number, number> = {
  rule: NUMBER,
  create: (most) => ({
    code: 'range',
    keywords: { maximum: most },
    accepts: (value) => value <= most,
    explain: (value) => `expected at most ${most}, got ${value}`,
  }),
};
