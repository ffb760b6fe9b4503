// Loads the named modules in order. After each, it declares a class as code with emitted metadata does.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const [format, ...names] = process.argv.slice(2);
const load = format === 'cjs' ? createRequire(import.meta.url) : (name) => import(name);

const models = [];
const services = [];
let library;
let hasPolyfill = false;

for (const name of names) {
  const loaded = await load(name);
  if (name === 'jsonloom') library = loaded;
  else hasPolyfill = true;
  if (library) {
    class Note {}
    const decorators = [library.JsonMember(), Reflect.metadata('design:type', String)];
    Reflect.decorate(decorators, Note.prototype, 'title', undefined);
    models.push(Note);
  }
  if (hasPolyfill) {
    class Service {}
    Reflect.defineMetadata('design:paramtypes', [Number], Service);
    services.push(Service);
  }
}

for (const Note of models)
  assert.equal(library.serialize(library.deserialize(Note, '{"title":"a"}')), '{"title":"a"}');
// What a dependency injector stored is still there.
for (const Service of services) assert.deepEqual(Reflect.getMetadata('design:paramtypes', Service), [Number]);
