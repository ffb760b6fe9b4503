import type { SchemaKeywords } from '../converter.js';
import { interned } from '../support/intern.js';
import type { Rule } from '../support/option-rules.js';
import type { PlainObject } from '../support/values.js';
import { descriptor, refusedOptions, type TypeForm } from '../types/form.js';
import type { TypeDescriptor } from '../types/json-type.js';

/** A rule that the values of a type must follow, such as a lower bound. */
export interface Constraint<Value = never> {
  /** The builder's option that asked for it, such as `min`. */
  readonly option: string;
  /** What that option was set to. */
  readonly setting: unknown;
  /** The code of the issue for a value that breaks it. */
  readonly code: string;
  /** What it adds to the exported JSON Schema. */
  readonly keywords: SchemaKeywords;
  /** Every route calls this same function, so it is the only statement of the rule. */
  readonly accepts: (value: Value) => boolean;
  /** The message for a value that `accepts` refused. */
  readonly explain: (value: Value) => string;
}

/** A builder's option that states a constraint. */
export interface ConstraintOption<Value = never, Setting = never> {
  /** What the option may be set to. */
  readonly rule: Rule;
  create(setting: Setting): Omit<Constraint<Value>, 'option' | 'setting'>;
}

/** A builder's constraints by option name, in the order in which they are checked. */
export type ConstraintOptions = Readonly<Record<string, ConstraintOption>>;

/** The type of this `form` with the constraints that `options` ask for. Equal options give the same object. */
export function constrainedType<T>(
  builder: string,
  form: TypeForm,
  table: ConstraintOptions,
  options: object,
): TypeDescriptor<T> {
  const rules = Object.fromEntries(Object.entries(table).map(([option, { rule }]) => [option, rule]));
  const refused = refusedOptions<T>(builder, options, rules);
  if (refused) return refused;
  const settings = Object.keys(table)
    .map((option) => [option, (options as PlainObject)[option]] as const)
    .filter(([, setting]) => setting !== undefined);
  return interned<unknown[], TypeDescriptor<T>>(table, [form, settings], () => {
    const constraints = settings.map(([option, setting]) => ({
      option,
      setting,
      ...table[option].create(setting as never),
    }));
    return descriptor<T>(constraints.length > 0 ? { ...form, constraints } : form);
  });
}
