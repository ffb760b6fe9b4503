require('reflect-metadata');
const assert = require('node:assert/strict');
const { SetMetadata } = require('@nestjs/common');

class Controller {}
SetMetadata('role', 'admin')(Controller);

const { defineJsonObject, deserialize } = require('jsonloom');

const Note = defineJsonObject(class {}, { members: { title: String } });
assert(deserialize(Note, '{"title":"a"}') instanceof Note);
assert.equal(Reflect.getMetadata('role', Controller), 'admin');
