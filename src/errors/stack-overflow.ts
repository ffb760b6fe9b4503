/** Engines share no error class for this: V8 and JavaScriptCore throw a RangeError, Firefox and QuickJS an InternalError. */
export function isStackOverflow(thrown: unknown): boolean {
  const { name, message } = (thrown ?? {}) as Partial<Error>;
  return (
    (name === 'RangeError' || name === 'InternalError') &&
    /call stack|recursion|stack overflow/i.test(String(message))
  );
}
