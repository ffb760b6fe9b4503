import fc from 'fast-check';
import { deserialize, fromPlain, JsonError, serialize } from 'jsonloom';
import { programWordsIn } from '../support/public-words.js';
import { randomModels, runs } from '../support/random-models.js';
import { AWKWARD, ORDINARY } from '../support/random/names.js';
import { Tape, tapes } from '../support/random/tape.js';
import { damage, disturb } from './disturb.js';
import { spoil } from './spoil.js';

const DISTURBANCES = fc.array(tapes(40), { minLength: 4, maxLength: 12, size: 'max' });

/** The properties that are no English words. Outside quotes, which hold the JSON's own names, none may appear. */
const PROPERTIES = [...ORDINARY, ...AWKWARD, 'tagValue'].filter((name) => /[a-z][A-Z]|__|[^ -~]/.test(name));
const CLASS = /\bC\d+\b|\b(Map|Set|Date|Uint8Array|Temporal|Symbol)\b/;

function issuesOf(run) {
  try {
    run();
    return [];
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return error.issues;
  }
}

test('no public message names a class, a property or an option', () => {
  const codes = new Set();
  let revealing = 0;
  const property = fc.property(randomModels(), DISTURBANCES, ({ type, value, options }, disturbances) => {
    const written = serialize(value, { ...options, type });
    for (const numbers of disturbances) {
      const spoiled = () => spoil(deserialize(type, written, options), new Tape(numbers));
      const issues = [
        () => deserialize(type, disturb(written, new Tape(numbers)), options),
        () => deserialize(type, damage(written, new Tape(numbers)), options),
        () => deserialize(type, written, { ...options, maxDepth: 1 }),
        () => serialize(spoiled(), { ...options, type }),
        () => fromPlain(type, spoiled(), options),
      ].flatMap(issuesOf);
      for (const { code, message, publicMessage } of issues) {
        const unquoted = publicMessage.replace(/"(\\.|[^"\\])*"/g, '""');
        const leaks = [
          ...programWordsIn(publicMessage),
          ...(CLASS.exec(unquoted) ?? []),
          ...PROPERTIES.filter((name) => unquoted.includes(name)),
        ];
        expect({ publicMessage, leaks }).toEqual({ publicMessage, leaks: [] });
        codes.add(code);
        if (CLASS.test(message)) revealing++;
      }
    }
  });
  fc.assert(property, runs(100));
  expect(codes.size).toBeGreaterThan(8);
  expect(revealing).toBeGreaterThan(100);
});
