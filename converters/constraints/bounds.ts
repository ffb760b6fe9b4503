import { NUMBER } from '../support/option-rules.js';
import type { ConstraintOption } from './constraint.js';

export const min: ConstraintOption<number, number> = {
  rule: NUMBER,
  atMost: ['max'],
  below: ['exclusiveMax'],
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

export const exclusiveMin: ConstraintOption<number, number> = {
  rule: NUMBER,
  below: ['max', 'exclusiveMax'],
  create: (bound) => ({
    code: 'range',
    keywords: { exclusiveMinimum: bound },
    accepts: (value) => value > bound,
    explain: (value) => `expected more than ${bound}, got ${value}`,
  }),
};

export const exclusiveMax: ConstraintOption<number, number> = {
  rule: NUMBER,
  create: (bound) => ({
    code: 'range',
    keywords: { exclusiveMaximum: bound },
    accepts: (value) => value < bound,
    explain: (value) => `expected less than ${bound}, got ${value}`,
  }),
};
