import assert from 'node:assert/strict';
import { initTRPC, type inferRouterInputs, type inferRouterOutputs } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { standardSchema } from 'jsonloom';
import { Account, INVALID, VALID, type AccountFields } from './account.js';

interface AccountReply {
  id: number;
  login: string;
  holidays: string[];
}

const t = initTRPC.create();
const procedure = t.procedure
  .input(standardSchema<typeof Account, AccountFields>(Account))
  .output(standardSchema<typeof Account, AccountReply>(Account, { io: 'output' }));

const router = t.router({
  create: procedure.mutation(({ input }) => {
    assert(input instanceof Account && input.holidays[0] instanceof Date);
    return input;
  }),
  // @ts-expect-error The handler must give an Account.
  broken: procedure.mutation(({ input }) => ({ ...input, login: 5 })),
  untyped: t.procedure
    .input(standardSchema(Account))
    .output(standardSchema(Account, { io: 'output' }))
    .mutation(({ input }) => input),
});

async function post(path: string, fields: inferRouterInputs<typeof router>['create']) {
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(fields),
  };
  const req = new Request(`http://localhost/trpc/${path}`, request);
  const response = await fetchRequestHandler({ endpoint: '/trpc', router, req });
  return { status: response.status, text: await response.text() };
}

const data: inferRouterOutputs<typeof router>['create'] = {
  id: 7,
  login: 'sales',
  holidays: ['2024-12-24T00:00:00.000Z'],
};
for (const path of ['create', 'untyped'])
  assert.deepEqual(await post(path, VALID), { status: 200, text: JSON.stringify({ result: { data } }) });
assert.equal((await post('create', INVALID)).status, 400);

const broken = await post('broken', VALID);
assert.equal(broken.status, 500);
assert.doesNotMatch(broken.text, /secret/);
