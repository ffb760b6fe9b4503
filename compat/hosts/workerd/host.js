import workerd from 'workerd';
import { writeInto } from '../../../scripts/support/project.js';
import { run } from '../../../scripts/support/run.js';
import { bundle, PLATFORMS, prepareHost } from '../support.js';

export const checks = {
  async 'workerd, with calls at start-up and in a request'() {
    const folder = prepareHost('workerd');
    for (const platform of PLATFORMS) {
      writeInto(folder, 'worker.js', await bundle(folder, 'worker.ts', 'esm', platform));
      await run(workerd.default, ['test', 'config.capnp'], folder);
    }
  },
};
