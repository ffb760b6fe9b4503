import fc from 'fast-check';
import { applyPatch } from 'jsonloom/patch';
import { SEEDED } from './support.js';

test('edits far apart in a long array do what splice does', () => {
  const items = Array.from({ length: 5000 }, (_, index) => index);
  const edit = fc.tuple(fc.constantFrom('add', 'remove', 'replace'), fc.nat(4900));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 20, maxLength: 60 }), (edits) => {
      const expected: unknown[] = [...items];
      const patch = edits.map(([op, index], step) => {
        const value = `edit ${step}`;
        expected.splice(index, op === 'add' ? 0 : 1, ...(op === 'remove' ? [] : [value]));
        return { op, path: `/${index}`, value };
      });
      expect(String(applyPatch(items, patch))).toBe(String(expected));
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
