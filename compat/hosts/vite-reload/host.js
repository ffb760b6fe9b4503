import assert from 'node:assert/strict';
import { run } from '../../../scripts/support/run.js';
import { prepareHost } from '../support.js';

const edit = (NODE_ENV) => run(process.execPath, ['edit.js'], prepareHost('vite-reload'), { NODE_ENV });

export const checks = {
  async 'a Vite dev server reloads a tagged subclass'() {
    const { readsEdited, text, warnings } = JSON.parse(await edit('development'));
    assert(readsEdited);
    assert.equal(
      text,
      '[{"kind":"card","amount":0,"last4":"4242"},{"kind":"card","amount":0,"brand":"visa"}]',
    );
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /Card.*"card"/);
  },
  'the same reload is an error in production': () =>
    assert.rejects(edit('production'), /its tag "card" is also that of Card/),
};
