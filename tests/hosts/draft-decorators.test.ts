// Without `experimentalDecorators`, Next.js compiles decorators by a draft of 2018, which passes one descriptor.
import * as jsonloom from 'jsonloom';

const { JsonConstructor, JsonMember, JsonModelError, JsonObject } = jsonloom;
const descriptor = (fields) => Object.defineProperty(fields, Symbol.toStringTag, { value: 'Descriptor' });
const ofClass = descriptor({ kind: 'class', elements: [] });
const ofField = descriptor({ kind: 'field', key: 'title', placement: 'own', descriptor: {} });

const markers = ['JsonIgnore', 'JsonExtensionData', 'JsonOnDeserialized', 'JsonOnSerializing'];

test.each([
  ['@JsonObject', JsonObject, ofClass],
  ['@JsonObject()', JsonObject(), ofClass],
  ['@JsonConstructor() on a class', JsonConstructor('title'), ofClass],
  ['@JsonConstructor() on a method', JsonConstructor('title'), ofField],
  ['@JsonMember', JsonMember, ofField],
  ['@JsonMember(String)', JsonMember(String), ofField],
  ...markers.map((name) => [`@${name}`, jsonloom[name], ofField]),
  ...markers.map((name) => [`@${name}()`, jsonloom[name](), ofField]),
])('%s names the flag', (_, decorator, argument) => {
  expect(() => decorator(argument)).toThrow(JsonModelError);
  expect(() => decorator(argument)).toThrow('experimentalDecorators');
});
