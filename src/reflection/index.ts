// Under `emitDecoratorMetadata`, the compiler's output reports the types of fields only if a polyfill is loaded.
import './set-aside.js';
import 'reflect-metadata/lite';

const SET_ASIDE = Symbol.for('jsonloom.polyfill');

Object.defineProperties(Reflect, Reflect.get(globalThis, SET_ASIDE) ?? {});
Reflect.deleteProperty(globalThis, SET_ASIDE);
