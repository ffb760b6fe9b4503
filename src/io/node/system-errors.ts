import { printable } from '../../errors/printable.js';

/** Node repeats a file's name in its error, and the name may come from outside. Its `path` stays exact. */
export function escapeFileName(error: unknown): unknown {
  const { message, stack, path } = Object(error) as NodeJS.ErrnoException;
  if (typeof path !== 'string' || typeof message !== 'string' || printable(message) === message) return error;
  const escaped = printable(message);
  return Object.assign(error as Error, { message: escaped, stack: stack?.replace(message, () => escaped) });
}
