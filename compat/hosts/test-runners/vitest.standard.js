// This runs from a copy, two folders below compat/hosts.
import { standardDecorators } from '../../../vite-plugin.js';

export default { plugins: [standardDecorators], test: { include: ['*.test.ts', '*.vitest.tsx'] } };
