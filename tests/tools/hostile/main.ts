import { JsonError } from '../../../src/errors/errors.js';
import { HOSTILE_INPUTS } from './inputs.js';

function outcomeOf(run: () => unknown): unknown {
  try {
    return run();
  } catch (thrown) {
    if (!(thrown instanceof JsonError)) throw thrown;
    return `${thrown.name}: ${thrown.issues[0].code}`;
  }
}

// A line for each input, so that if the process dies the output tells where.
for (const [name, [run]] of Object.entries(HOSTILE_INPUTS))
  console.log(JSON.stringify([name, outcomeOf(run)]));
