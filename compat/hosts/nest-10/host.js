import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inProject, install } from '../../../scripts/support/project.js';
import { runNode } from '../../../scripts/support/run.js';
import { hostsFolder } from '../support.js';

const OLDER_PEERS = [
  '@nestjs/common@10.4.22',
  'reflect-metadata@0.1.14',
  'rxjs@7.1.0',
  'class-transformer@0.4.0',
];

export const checks = {
  'an install beside NestJS 10, and older versions of the other peers': (tarball) =>
    inProject(async (project) => {
      await install(project, '--save-exact', ...OLDER_PEERS);
      await install(project, tarball);
      cpSync(join(hostsFolder, 'nest-10/use.cjs'), join(project, 'use.cjs'));
      await runNode(['use.cjs'], project);
    }),
};
