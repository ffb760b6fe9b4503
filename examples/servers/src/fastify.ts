import Fastify from 'fastify';
import { serialize, tryDeserialize } from 'jsonloom';
import { problemResponse } from 'jsonloom/http';
import { Account } from './account.js';
import { HOST, type Running } from './running.js';

export async function start(port = 0): Promise<Running> {
  const app = Fastify();

  // Bodies stay bytes until a route says what they are, and every reply is written by its model.
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
  app.setReplySerializer((payload) => serialize(payload));

  app.post<{ Body?: Buffer }>('/accounts', async (request, reply) => {
    const result = tryDeserialize(Account, request.body ?? '');
    if (!result.ok) return problemResponse(result.error);
    return reply.code(201).send(result.value.save());
  });

  return { url: await app.listen({ host: HOST, port }), close: () => app.close() };
}
