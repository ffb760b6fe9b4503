import { runScript } from '../support/run-script.js';
import { HOSTILE_INPUTS } from './hostile/inputs.js';

let outcomes: Map<string, unknown>;
let stderr: string;

beforeAll(() => {
  // The time limit only ends a process that would never finish.
  const result = runScript('tests/tools/hostile/main.ts', [], ['--max-old-space-size=512'], 300_000);
  outcomes = new Map(
    result.stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  );
  stderr = result.stderr;
});

test.each(Object.keys(HOSTILE_INPUTS))('with 512 MB of heap: %s', (name) => {
  expect(outcomes.has(name) ? outcomes.get(name) : `the process ended early: ${stderr}`).toEqual(
    HOSTILE_INPUTS[name][1],
  );
});
