// Runs just before reflect-metadata loads. It exports nothing, since a bundler may delay a module that does.
//
// reflect-metadata takes over from an earlier polyfill, and calls its `getOwnMetadataKeys`. Smaller ones, such as
// @abraham/reflection, lack that function. Such a one is hidden from it here, and `index.ts` puts it back.
if ('defineMetadata' in Reflect && !('getOwnMetadataKeys' in Reflect)) {
  Reflect.set(globalThis, Symbol.for('jsonloom.polyfill'), Object.getOwnPropertyDescriptors(Reflect));
  Reflect.deleteProperty(Reflect, 'defineMetadata');
}
