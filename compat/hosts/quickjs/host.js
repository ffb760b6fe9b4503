import { getQuickJS } from 'quickjs-emscripten';
import { assertPassed, bundle, PLATFORMS, prepareHost } from '../support.js';

// Small enough that QuickJS notices an overflow before the stack of the WebAssembly around it ends.
const STACK_BYTES = 128 * 1024;

export const checks = {
  async 'QuickJS, which has only the globals of the language'() {
    for (const platform of PLATFORMS) {
      const context = (await getQuickJS()).newContext();
      context.runtime.setMaxStackSize(STACK_BYTES);
      context.unwrapResult(
        context.evalCode(await bundle(prepareHost('quickjs'), 'bare-main.ts', 'iife', platform)),
      );
      const outcome = context.resolvePromise(context.getProp(context.global, 'outcome'));
      context.runtime.executePendingJobs();
      assertPassed(context.getString(context.unwrapResult(await outcome)));
    }
  },
};
