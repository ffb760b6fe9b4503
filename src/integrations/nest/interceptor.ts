import type { JsonType } from '../../../converters/types/json-type.js';
import type { Written } from '../../engine/by-codec.js';
import { configurationOf } from '../../engine/internals.js';
import type { JsonOptions, JsonWriteOptions } from '../../engine/options.js';
import { writePlain } from '../../engine/write.js';
import { serializerFor, type JsonSerializer, type SerializerOption } from '../../serializer.js';
import { typeAndOptions } from './arguments.js';
import { encodeBody, hasLayout, withExactAsStrings } from './encode.js';
import { INTERCEPTOR_TYPE } from './given-type.js';
import { perHandler, resultUseOf, type Call } from './metadata.js';
import { mapObservable } from './peers.js';
import { encodeWith, eventOf, isReady, isResponse, isStream, mapStream } from './reply.js';
import { checkSerializeOptions, serializeOptionsOf, typeForResult } from './serialize-options.js';

/** The options of `JsonInterceptor`: those of writing. */
export interface JsonInterceptorOptions extends JsonOptions, SerializerOption {}

const resultUseIn = perHandler(resultUseOf);

/**
 * Writes what a handler returns by its model, or as the type given, without its `writeOnly` members. Strings,
 * bytes and files pass as they are. A value that does not fit is the server's fault, and gives a 500.
 */
export class JsonInterceptor {
  readonly #type: JsonType | undefined;
  readonly #serializer: JsonSerializer;

  constructor(options?: JsonInterceptorOptions);
  constructor(type: JsonType, options?: JsonInterceptorOptions);
  constructor(...args: unknown[]) {
    const [type, options] = typeAndOptions<JsonInterceptorOptions>(args);
    this.#type = type;
    this.#serializer = serializerFor(options);
  }

  /** @internal */
  get [INTERCEPTOR_TYPE](): JsonType | undefined {
    return this.#type;
  }

  /** Called by NestJS. */
  intercept<Observable>(call: Call, next: { handle(): Observable }): Observable {
    // Field resolvers work on the instances themselves.
    if (call.getType() === 'graphql') return next.handle();
    const use = call.getType() === 'http' ? resultUseIn(call) : 'body';
    if (use !== 'body' && use !== 'events') return next.handle();
    const route = serializeOptionsOf(call.getClass(), call.getHandler());
    checkSerializeOptions(route, 'JsonInterceptor');
    const response = call.getType() === 'http' ? call.getArgByIndex(1) : undefined;
    const forStringify = (value: unknown): unknown => {
      if (isReady(value)) return value;
      const { plain, hasExactNumbers } = this.#write(value, route);
      return hasExactNumbers ? withExactAsStrings(plain) : plain;
    };
    return mapObservable(next.handle(), (value) => {
      if (isResponse(value, response) || isReady(value)) return value;
      if (isStream(value)) return mapStream(value, forStringify);
      if (use === 'events') {
        const event = eventOf(value as object);
        return { ...event, data: forStringify(event.data) };
      }
      return response ? this.#body(this.#write(value, route), response) : forStringify(value);
    });
  }

  #write(value: unknown, { type: item, groups }: JsonWriteOptions): Written {
    const options = { type: this.#type ?? typeForResult(item, value), groups };
    const configuration = configurationOf(this.#serializer).forWriting(options);
    return writePlain(configuration.planForWriting(value, options), value, configuration.settings, true);
  }

  #body({ plain, hasExactNumbers }: Written, response: unknown): unknown {
    const { settings } = configurationOf(this.#serializer);
    const needsOurText = hasExactNumbers || hasLayout(settings);
    const isEncodedByUs = needsOurText && encodeWith(response, (body) => encodeBody(body, settings));
    const body = hasExactNumbers && !isEncodedByUs ? withExactAsStrings(plain) : plain;
    // NestJS sends a bare string as HTML, and a date or an amount is written as one.
    return typeof body === 'string' || typeof body === 'bigint' ? { toJSON: () => body } : body;
  }
}
