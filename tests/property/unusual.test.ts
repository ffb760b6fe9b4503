import fc from 'fast-check';
import { deserialize, parse, serialize } from 'jsonloom';
import { randomModels, runs } from '../support/random-models.js';
import { Tape, tapes } from '../support/random/tape.js';
import { plainRoutes, readRoutes, write } from '../support/routes.js';
import { disturb } from './disturb.js';
import { outcomeOf, warmUp } from './outcomes.js';
import { disguiseData, disguiseInstances } from './disguise.js';

// An `$id` is only ever an own key, and a proxy would be another object than the one that it stands for.
const MODELS = randomModels({ references: false, textOptions: false });

/** Shrinking a model together with its disguise takes minutes. */
const unshrunk = (count: number) => ({ ...runs(count), endOnFailure: true });

test('every route writes instances of unusual make as it does ordinary ones', () => {
  const property = fc.property(MODELS, tapes(300), ({ type, value, options }, numbers) => {
    const text = serialize(value, { ...options, type });
    const unusual = disguiseInstances(deserialize(type, text, options), new Tape(numbers));
    expect(write(unusual, { ...options, type })).toBe(
      serialize(deserialize(type, text, options), { ...options, type }),
    );
  });
  fc.assert(property, unshrunk(150));
});

test('every route reads data of unusual make as it does the text', () => {
  let disguised = 0;
  const property = fc.property(MODELS, tapes(300), (model, numbers) => {
    const { type, value, options } = model;
    const text = serialize(value, { ...options, type });
    const routes = readRoutes(type, text, options);
    warmUp(routes);
    const expected = outcomeOf(model, routes[0][1]);
    const data = disguiseData(parse(text, { numbers: 'exact' }), new Tape(numbers), model, () => disguised++);
    for (const [route, run] of plainRoutes(type, data, options))
      expect({ route, ...outcomeOf(model, run) }).toEqual({ route, ...expected });
  });
  fc.assert(property, unshrunk(150));
  expect(disguised).toBeGreaterThan(100);
});

test('every route makes the same of disturbed data of unusual make', () => {
  const property = fc.property(MODELS, tapes(300), (model, numbers) => {
    const { type, value, options } = model;
    const tape = new Tape(numbers);
    const text = serialize(value, { ...options, type });
    warmUp(readRoutes(type, text, options));
    let parsed;
    try {
      parsed = parse(disturb(text, tape), { numbers: 'exact' });
    } catch {
      return fc.pre(false);
    }
    const [generated, codecs] = plainRoutes(type, disguiseData(parsed, tape), options);
    expect(outcomeOf(model, generated[1])).toEqual(outcomeOf(model, codecs[1]));
  });
  fc.assert(property, unshrunk(200));
});
