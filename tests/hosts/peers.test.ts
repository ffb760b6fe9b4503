import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/run-script.js';

// npm refuses to install beside a version outside a peer's range, even if the peer is optional and never loaded.
test('every peer is optional, and takes any version', () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  const blocking = Object.entries(peerDependencies).filter(
    ([name, range]) => range !== '*' || !peerDependenciesMeta[name]?.optional,
  );
  expect(blocking).toEqual([]);
});
