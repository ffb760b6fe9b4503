import type { JsonType } from '../../../converters/types/json-type.js';
import { BOOLEAN } from '../../../converters/support/option-rules.js';
import { isBytes, isObject } from '../../../converters/support/values.js';
import { configurationOf, modelOf } from '../../engine/internals.js';
import type { JsonOptions } from '../../engine/options.js';
import { isBadInput } from '../../errors/errors.js';
import { createIssue, type JsonIssue } from '../../errors/issue.js';
import { isClass } from '../../model/context.js';
import { PRIMITIVES } from '../../model/converters.js';
import { serializerFor, type JsonSerializer, type SerializerOption } from '../../serializer.js';
import { nest } from '../../errors/nesting.js';
import { checkOptions } from '../../text/settings.js';
import { hasModel } from '../has-model.js';
import { typeAndOptions } from './arguments.js';
import { isGraphqlArgument } from './graphql.js';
import type { Parameter } from './metadata.js';
import { badRequest } from './peers.js';
import { withLists } from './query.js';

/** The options of `JsonPipe`: its own, and those of reading. */
export interface JsonPipeOptions extends JsonOptions, SerializerOption {
  /** Whether an absent value is passed on as `undefined`. Default: only a named query value or primitive whose type the pipe was not given. */
  readonly optional?: boolean;
}

/** A global pipe runs before a parameter's own, which must read the request and not the first one's result. */
const origins = new WeakMap<object, unknown>();

/** The body has the form of `ValidationPipe`'s, so that clients and filters written for that one work. */
function issue(found: readonly JsonIssue[], name: string | undefined, cause?: unknown): Error {
  const issues = name === undefined ? found : found.map((issue) => nest(issue, [name]));
  const message = issues.map(({ path, message }) => `${path}: ${message}`);
  return badRequest({ statusCode: 400, error: 'Bad Request', message, issues }, cause);
}

/**
 * Reads a body, query or path parameter as its class, or as the type given. Query and path values are coerced.
 * Throws a `BadRequestException` whose body has the `issues`. Without a type, it passes over a parameter
 * whose class has no model.
 */
export class JsonPipe {
  readonly #type: JsonType | undefined;
  readonly #optional: boolean | undefined;
  readonly #forBody: JsonSerializer;
  readonly #forUrl: JsonSerializer;

  constructor(options?: JsonPipeOptions);
  constructor(type: JsonType, options?: JsonPipeOptions);
  constructor(...args: unknown[]) {
    const [type, { optional, ...options }] = typeAndOptions<JsonPipeOptions>(args);
    checkOptions({ optional }, { optional: BOOLEAN });
    this.#type = type;
    this.#optional = optional;
    this.#forBody = serializerFor(options);
    this.#forUrl = this.#forBody.with({ coerce: options.coerce ?? true });
  }

  /** Called by NestJS. */
  transform(given: unknown, parameter: Parameter): unknown {
    const type = this.#type ?? this.#declaredType(parameter);
    if (!type) return given;
    // GraphQL has already refused a null or omitted argument that its schema does not allow.
    const isEmpty = given === undefined || given === null;
    if (isEmpty && this.#optional !== false && isGraphqlArgument(parameter)) return given;
    const value = isObject(given) && origins.has(given) ? origins.get(given) : given;
    const name =
      typeof parameter.data === 'string' && parameter.data && parameter.type !== 'custom'
        ? parameter.data
        : undefined;
    if (value === undefined) {
      if (this.#mayBeAbsent(parameter, name)) return value;
      const message =
        name === undefined ? 'missing; send a body with Content-Type: application/json' : 'missing';
      throw issue([createIssue('missing', message)], name);
    }
    try {
      const result = this.#read(type, value, parameter);
      if (isObject(result)) origins.set(result, value);
      return result;
    } catch (error) {
      throw isBadInput(error) ? issue(error.issues, name, error) : error;
    }
  }

  #declaredType({ type, metatype, schema }: Parameter): JsonType | undefined {
    if (type === 'custom' || schema || !isClass(metatype)) return undefined;
    // A raw body is already what its parameter asks for.
    if ('BYTES_PER_ELEMENT' in metatype) return undefined;
    const { resolver } = configurationOf(this.#forBody).engine.planForType(String).codecs;
    return hasModel(metatype, resolver) ? metatype : undefined;
  }

  /** Emitted metadata does not show a parameter's `?`, and a later pipe may have a default for it. */
  #mayBeAbsent({ type, metatype }: Parameter, name: string | undefined): boolean {
    return (
      this.#optional ?? (!this.#type && name !== undefined && (type !== 'body' || PRIMITIVES.has(metatype)))
    );
  }

  #read(type: JsonType, value: unknown, { type: place }: Parameter): unknown {
    if (place === 'param') return this.#forUrl.fromPlain(type, value);
    if (place === 'query') return this.#forUrl.fromPlain(type, withLists(value, modelOf(this.#forUrl, type)));
    return isBytes(value) ? this.#forBody.deserialize(type, value) : this.#forBody.fromPlain(type, value);
  }
}
