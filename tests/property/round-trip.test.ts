import fc from 'fast-check';
import { clone, JsonExtensionData, JsonObject, JsonSerializer, deserialize, serialize } from 'jsonloom';
import { fingerprint } from '../support/fingerprint.js';
import { randomModels, runs } from '../support/random-models.js';
import { Tape, tapes } from '../support/random/tape.js';
import { readRoutes, write, writeRoutes } from '../support/routes.js';
import { reorder, respell } from './disturb.js';
import { outcomeOf, warmUp } from './outcomes.js';

test('what is written reads back equal on every route, however it is spaced and escaped', () => {
  const property = fc.property(randomModels(), tapes(30), ({ type, value, options }, numbers) => {
    const print = (each) => fingerprint(each, { identity: options.references === 'preserve' });
    const expected = print(value);
    const written = write(value, { ...options, type });
    expect(print(value)).toBe(expected);
    for (const text of [written, respell(written, new Tape(numbers))]) {
      for (const [route, run] of readRoutes(type, text, options)) {
        expect({ route, text, value: print(run()) }).toEqual({ route, text, value: expected });
      }
    }
  });
  fc.assert(property, runs(120));
});

test('extension data comes back as it came, at any depth and however its numbers are spelled', () => {
  @JsonObject()
  class Open {
    @JsonExtensionData() extra = {};
  }
  const { json } = fc.letrec<{ json: string }>((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,25})?([eE][+-]?\d{1,2})?$/),
      fc.constantFrom('null', 'true', '"1.0"', '-0', '1e-400'),
      fc.array(tie('json'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc
        .array(tie('json'), { maxLength: 3 })
        .map((values) => `{${values.map((value, at) => `"k${at}":${value}`)}}`),
    ),
  }));
  const property = fc.property(json, (value) => {
    const text = `{"unknown":${value}}`;
    for (const [, run] of readRoutes(Open, text)) expect(write(run())).toBe(text);
  });
  fc.assert(property, runs(100));
});

test('shared and circular values keep their identity, even once the keys are in another order', () => {
  const models = randomModels({}, { references: 'preserve' });
  const property = fc.property(models, tapes(60), ({ type, value, options }, numbers) => {
    const text = reorder(serialize(value, { ...options, type }), new Tape(numbers));
    const print = (each) => fingerprint(each, { identity: true });
    expect({ text, value: print(deserialize(type, text, options)) }).toEqual({ text, value: print(value) });
  });
  fc.assert(property, runs(100));
});

test('constructors, setters, hooks and converters run once for each value', () => {
  const property = fc.property(randomModels({ unions: false }), (model) => {
    const { type, value, options } = model;
    const writers = writeRoutes(value, { ...options, type });
    const readers = readRoutes(type, writers[0][1](), options);
    warmUp([...writers, ...readers]);
    const [[, ...written], [, ...read]] = [writers, readers].map((routes) => {
      const [first, ...others] = routes.map(([route, run]) => [route, outcomeOf(model, run).calls]);
      for (const [route, calls] of others) expect({ route, calls }).toEqual({ route, calls: first[1] });
      return first;
    });
    const result = fingerprint(readers[0][1](), { identity: true });
    const count = (calls, pattern) => calls.flat().filter((call) => pattern.test(call)).length;
    const held = (pattern) => result.match(pattern)?.length ?? 0;
    expect(count(read, /^new/)).toBe(held(/&\d+ C\d+\{/g));
    expect(count(read, /^fromJson/)).toBe(held(/&\d+ Money\{/g));
    expect(count(written, /^toJson/)).toBe(count(read, /^fromJson/));
    expect(count(written, /^before/)).toBe(count(read, /^after/));
  });
  fc.assert(property, runs(50));
});

test('a clone is equal, shares what the value shares, and shares nothing with it', () => {
  const property = fc.property(randomModels({}, { references: 'preserve' }), ({ type, value, options }) => {
    const print = (each) => fingerprint(each, { identity: true });
    const expected = print(value);
    const copy = clone(value, { type, serializer: new JsonSerializer(options) });
    expect([print(copy), print(value)]).toEqual([expected, expected]);
    const objectCount = (each) => print(each).match(/&\d+ /g)?.length ?? 0;
    expect(objectCount([value, copy]) - 1).toBe(2 * objectCount(value));
  });
  fc.assert(property, runs(100));
});
