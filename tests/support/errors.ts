import { JsonError } from 'jsonloom';

/** The `JsonError` that a call throws or rejects with. */
export async function jsonErrorOf(run): Promise<JsonError> {
  try {
    await run();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error('the call did not fail');
}

/** A function that throws this. */
export function throwing(thrown) {
  return (): never => {
    throw thrown;
  };
}
