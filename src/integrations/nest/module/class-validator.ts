// What `JsonModule` knows of class-validator, which it never loads itself.
import type { Class } from '../../../../converters/types/json-type.js';
import { isNest } from '../peers.js';
import type { Pipe } from './options.js';

/** One decorator of class-validator's. */
export interface ValidatorRule {
  readonly type: string;
  readonly propertyName: string;
}

interface ValidatorGlobals {
  /** class-validator shares its rules between its own copies through this. */
  readonly classValidatorMetadataStorage?: {
    getTargetValidationMetadatas(
      type: Class,
      schema: string,
      always: boolean,
      strict: boolean,
    ): ValidatorRule[];
  };
}

/** The rules of a class, with those that it inherits. */
export function validatorRulesOf(type: Class): ValidatorRule[] {
  const storage = (globalThis as ValidatorGlobals).classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(type, '', false, false) ?? [];
}

/** The members that `ValidationPipe` offers to its subclasses. */
interface ValidationPipe {
  readonly validateCustomDecorators: boolean;
  readonly validatorOptions: object;
  loadValidator(): Validator | Promise<Validator>;
  exceptionFactory(errors: unknown[]): unknown;
}

interface Validator {
  validate(instance: unknown, options: object): Promise<unknown[]>;
}

/** The pipe, if it is a `ValidationPipe`. */
export function asValidationPipe(pipe: unknown): ValidationPipe | undefined {
  return isNest('ValidationPipe', pipe) ? (pipe as ValidationPipe) : undefined;
}

/**
 * A pipe that runs `read`, and then the rules of class-validator that the model still has. Passing the instance to
 * the `ValidationPipe` itself would copy it, and its `whitelist` would strip every member that has moved.
 */
export function withValidatorRules(read: Pipe, pipe: ValidationPipe): Pipe {
  // An `exceptionFactory` may send the errors as they are, so they must not hold the model or its values.
  const options = {
    ...pipe.validatorOptions,
    whitelist: false,
    validationError: { target: false, value: false },
  };
  let validator: Validator | undefined;
  return {
    async transform(value, parameter) {
      const instance = await read.transform(value, parameter);
      if (instance === undefined || instance === null) return instance;
      validator ??= await pipe.loadValidator();
      const errors = await validator.validate(instance, options);
      if (errors.length > 0) throw await pipe.exceptionFactory(errors);
      return instance;
    },
  };
}
