import { brand } from './brand.js';
import type { JsonIssue } from './issue.js';

export function nameError(errorClass: { readonly prototype: Error }, name: string): void {
  brand(errorClass, name);
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true });
}

/** The base of every error that jsonloom throws. `instanceof` works across the ESM and CJS builds. */
export class JsonError extends Error {
  /** Every issue that was found, up to `maxIssues`. */
  declare readonly issues: readonly JsonIssue[];

  constructor(message: string, issues: readonly JsonIssue[] = [], options?: { cause?: unknown }) {
    super(message, options);
    // Not enumerable, because the message lists them and a console would print them twice.
    Object.defineProperty(this, 'issues', { value: issues, writable: true, configurable: true });
  }
}
nameError(JsonError, 'JsonError');

/** The text or bytes are not well formed. */
export class JsonSyntaxError extends JsonError {}
nameError(JsonSyntaxError, 'JsonSyntaxError');

/** Well-formed data does not fit its type, or a value cannot be written. */
export class JsonMappingError extends JsonError {}
nameError(JsonMappingError, 'JsonMappingError');

/** The data is past `maxDepth`, `maxLength` or the limit on digits. */
export class JsonLimitError extends JsonError {}
nameError(JsonLimitError, 'JsonLimitError');

/** A mistake in the declarations or the call, found before any data is read. */
export class JsonModelError extends JsonError {}
nameError(JsonModelError, 'JsonModelError');

/** Whether the data is at fault. A mistake in the model is the program's own. */
export function isBadInput(error: unknown): error is JsonError {
  return error instanceof JsonError && !(error instanceof JsonModelError);
}
