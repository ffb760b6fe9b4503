import type { ValidateFunction } from 'ajv';
import type { JsonIssue } from '../../errors/issue.js';
import { isNumeric } from '../../data/numeric.js';
import { toolSettings } from '../../tools/shared/options.js';
import { copyJsonScalar, checkedCopy } from '../../tools/shared/plain.js';
import { Walk } from '../../tools/shared/walk.js';
import { compile } from './compile.js';
import { issuesOf } from './issues.js';
import { SCHEMA_RULES, type SchemaOptions } from './options.js';
import { withStandIns } from './stand-in.js';

export type { JsonIssue };
export type { SchemaDraft, SchemaFailure, SchemaKeyword, SchemaOptions } from './options.js';

/**
 * Returns the issues, each with the failed keyword as its `code`, and none for valid data. Throws a
 * `JsonError` for what is not JSON data at all, such as a `Date` or a cycle.
 */
export type SchemaValidator = (data: unknown) => JsonIssue[];

type Context = Parameters<ValidateFunction>[1];

/** Compiles a JSON Schema. An invalid schema or an unresolved `$ref` throws a `JsonModelError` here. */
export function compileSchema(schema: unknown, options: SchemaOptions = {}): SchemaValidator {
  const settings = toolSettings(options, SCHEMA_RULES);
  const check = compile(schema, options, settings);

  function validate(data: unknown, walk: Walk): JsonIssue[] {
    let hasExactNumbers = false;
    const document = checkedCopy(data, walk, (value) => {
      hasExactNumbers ||= isNumeric(value) && typeof value !== 'number';
      return copyJsonScalar(value, walk);
    });
    // In an array, so that a number at the root has a parent to be found through.
    const holder = (hasExactNumbers ? withStandIns([document]) : [document]) as unknown[];
    const [rootData] = holder;
    const context = {
      instancePath: '',
      parentData: holder,
      parentDataProperty: 0,
      rootData,
      dynamicAnchors: {},
    };
    const isValid = check(rootData, context as Context);
    const errors = check.errors ?? [];
    // They refer to the data, which the validator should not keep alive.
    check.errors = null;
    return isValid ? [] : issuesOf(errors, document, options);
  }

  return (data) => {
    const walk = new Walk('validating against a schema', settings);
    return walk.run(() => validate(data, walk));
  };
}
