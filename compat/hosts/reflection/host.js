import { join } from 'node:path';
import { runNode } from '../../../scripts/support/run.js';
import { hostsFolder } from '../support.js';

async function loadInOrder(...names) {
  for (const format of ['esm', 'cjs'])
    await runNode(['load.js', format, ...names], join(hostsFolder, 'reflection'));
}

export const checks = {
  '@abraham/reflection, loaded first': () => loadInOrder('@abraham/reflection', 'jsonloom'),
  '@abraham/reflection, loaded last': () => loadInOrder('jsonloom', '@abraham/reflection'),
};
