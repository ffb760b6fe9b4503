import { transform } from 'esbuild';

/** The plugin of docs/compatibility.md. Vite compiles legacy decorators itself, and leaves standard ones in its output. */
export const standardDecorators = {
  name: 'standard-decorators',
  enforce: 'pre',
  transform(code, id) {
    const loader = /\.(tsx?)$/.exec(id)?.[1];
    return loader ? transform(code, { loader, target: 'es2022', jsx: 'preserve' }) : null;
  },
};
