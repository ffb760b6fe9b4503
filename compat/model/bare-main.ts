// For a bundle that runs on a bare engine, which has no console: the outcome is left in a global.
import { report } from './support.js';
import { textChecks } from './text-calls.js';

Object.assign(globalThis, { outcome: report(textChecks) });
