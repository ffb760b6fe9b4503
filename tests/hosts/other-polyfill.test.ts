// A small polyfill of `Reflect`'s metadata, such as @abraham/reflection, has its own store and no `getOwnMetadataKeys`.
import { runScript } from '../support/run-script.js';

test.each(['first', 'last'])(
  'one that is loaded %s keeps its data, and so do the models',
  (order) => {
    expect(runScript('tests/hosts/fixtures/other-polyfill.ts', [order])).toEqual({
      status: 0,
      stdout: '{"title":"a"} {"title":"a"} injected\n',
      stderr: '',
    });
  },
  60_000,
);
