import express from 'express';
import { serialize, tryDeserialize } from 'jsonloom';
import { problemResponse } from 'jsonloom/http';
import { Account } from './account.js';
import { HOST, running, type Running } from './running.js';

export function start(port = 0): Promise<Running> {
  const app = express();

  // The raw bytes, since express.json() would round large integers and lose the lines of the issues.
  app.post('/accounts', express.raw({ type: 'application/json' }), async (request, response) => {
    const result = tryDeserialize(Account, request.body ?? '');
    if (result.ok) return response.status(201).type('json').send(serialize(result.value.save()));
    const problem = problemResponse(result.error);
    response
      .status(problem.status)
      .type('application/problem+json')
      .send(await problem.text());
  });

  return running(app.listen(port, HOST));
}
