import fc from 'fast-check';
import { deserialize, parse, serialize, tryDeserialize } from 'jsonloom';
import { compareReading, compareWriting } from '../support/mini.js';
import { randomModels, runs, type RandomModel } from '../support/random-models.js';
import { Tape, tapes } from '../support/random/tape.js';
import { readRoutes, write, writeRoutes } from '../support/routes.js';
import { damage, disturb } from './disturb.js';
import { spoil } from './spoil.js';
import { outcomeOf, warmUp } from './outcomes.js';

// The byte routes leave some features to the codecs, so most models go without those.
const DIRECT = randomModels({ references: false, versions: false, textOptions: false });
const MODELS = fc.oneof(DIRECT, DIRECT, randomModels());
const DISTURBANCES = fc.array(tapes(40), { minLength: 1, maxLength: 12, size: 'max' });

function repeatsKey(input, { syntax }): boolean {
  try {
    parse(input, { syntax, duplicateKeys: 'error', numbers: 'exact' });
    return false;
  } catch {
    return true;
  }
}

/** The codecs are the reference. */
function expectAgreement(model: RandomModel, input, routes): void {
  // The byte reader cannot know that a later key will shadow the value that it is reading.
  const countsCalls = !repeatsKey(input, model.options);
  const outcomes = routes.map(([route, run]) => ({ route, ...outcomeOf(model, run) }));
  const reference = outcomes.find(({ route }) => route.endsWith('codecs'));
  for (const outcome of outcomes) {
    const { route } = outcome;
    const essence = ({ value, calls, error, issues }) => ({
      route,
      input: typeof input === 'string' ? input : Buffer.from(input).toString('latin1'),
      value,
      calls: countsCalls ? calls : undefined,
      error,
      issues: issues?.map((issue) => (route.startsWith('plain') ? { ...issue, line: 0, column: 0 } : issue)),
    });
    expect(essence(outcome)).toEqual(essence(reference));
  }
}

function forEachDisturbance(check: (model: RandomModel, text: string, tape: Tape) => void) {
  return fc.property(MODELS, DISTURBANCES, (model, disturbances) => {
    const { type, value, options } = model;
    const text = serialize(value, { ...options, type });
    warmUp(readRoutes(type, text, options));
    for (const numbers of disturbances) check(model, text, new Tape(numbers));
  });
}

test('every route makes the same of a disturbed document, and writes the same of what it accepts', () => {
  const property = forEachDisturbance((model, written, tape) => {
    const { type } = model;
    const options = tape.oneIn(10) ? { ...model.options, maxDepth: 1 + tape.below(4) } : model.options;
    const text = disturb(written, tape);
    expectAgreement(model, text, readRoutes(type, text, options));
    const result = tryDeserialize(type, text, options);
    if (result.ok) write(result.value, { ...model.options, type });
  });
  fc.assert(property, runs(70));
});

test('every route makes the same of damaged bytes', () => {
  const property = forEachDisturbance((model, written, tape) => {
    const bytes = damage(written, tape);
    const route = (codegen) => () => deserialize(model.type, bytes, { ...model.options, codegen });
    expectAgreement(model, bytes, [
      ['bytes, generated', route(true)],
      ['bytes, codecs', route(false)],
    ]);
  });
  fc.assert(property, runs(40));
});

test('every route writes the same of a spoiled value, or refuses it alike', () => {
  const property = forEachDisturbance((model, written, tape) => {
    const { type, options } = model;
    const value = spoil(deserialize(type, written, options), tape);
    const routes = writeRoutes(value, { ...options, type }).filter(([route]) => !route.startsWith('plain'));
    expectAgreement(model, written, routes);
  });
  fc.assert(property, runs(40));
});

test('jsonloom/mini makes the same of a disturbed document as the root, for the models that it takes', () => {
  let compared = 0;
  const property = forEachDisturbance(({ type, options }, written, tape) => {
    const text = disturb(written, tape);
    if (compareReading(type, text, options) === 'same') compared++;
    const result = tryDeserialize(type, text, options);
    if (result.ok) compareWriting(result.value, { ...options, type });
  });
  fc.assert(property, runs(150));
  expect(compared).toBeGreaterThan(100);
});
