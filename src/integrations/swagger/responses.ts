// The responses of an operation.
import type { Schema } from '../../schema/export/schema.js';
import { resultUseOf } from '../nest/metadata.js';
import { mediaTypesOf, withSchemas, type RouteContext } from './description.js';
import type { Message, Operation } from './openapi.js';
import { handlerOf } from './scan.js';
import { SWAGGER_KEYS } from './stated.js';

const WITHOUT_BODY = [204, 205, 304];

/** Swagger's compiler plugin gives `{ type: 'object' }` for each result that it cannot name. */
function saysNothing(schema: Schema | undefined): boolean {
  return (
    !schema || Object.entries(schema).every(([keyword, value]) => keyword === 'type' && value === 'object')
  );
}

/** The responses that Swagger found, with the replies that jsonloom writes wherever no schema is stated. */
export function describeResponses(
  stated: Operation['responses'],
  context: RouteContext,
): Operation['responses'] {
  const { route, components, inDialect } = context;
  const handler = handlerOf(route);
  const responses: Record<string, Message> = { ...stated };
  // Swagger assumes NestJS's usual status, which a `@JsonReply` may have replaced.
  if (!Reflect.hasMetadata(SWAGGER_KEYS.response, handler)) {
    for (const usual of [200, 201])
      if (usual !== route.status && responses[usual]?.description === '' && !responses[usual].content)
        delete responses[usual];
  }
  const isEvents = resultUseOf(route.controller, route.method, handler) === 'events';
  const mediaTypes = mediaTypesOf(
    route,
    SWAGGER_KEYS.produces,
    isEvents ? 'text/event-stream' : 'application/json',
  );
  for (const { status, type } of route.replies) {
    const response = responses[status] ?? { description: '' };
    responses[status] = WITHOUT_BODY.includes(status)
      ? response
      : withSchemas(response, mediaTypes, (schema) =>
          saysNothing(schema) ? inDialect(components.schemaOf(type, 'output', route.groups)) : schema!,
        );
  }
  return responses;
}
