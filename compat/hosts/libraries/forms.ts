import assert from 'node:assert/strict';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useForm as useTanStackForm } from '@tanstack/react-form';
import { standardSchema } from 'jsonloom';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { useForm as useHookForm } from 'react-hook-form';
import { Account, INVALID, VALID, type AccountFields } from './account.js';

const schema = standardSchema<typeof Account, AccountFields>(Account);

/** What a hook gives inside a component. */
function render<Result>(useHook: () => Result): Result {
  const results: Result[] = [];
  renderToString(createElement(() => (results.push(useHook()), null)));
  return results[0];
}

async function submitHookForm(defaultValues: AccountFields): Promise<Account | string | undefined> {
  const form = render(() => useHookForm({ defaultValues, resolver: standardSchemaResolver(schema) }));
  let outcome: Account | string | undefined;
  await form.handleSubmit(
    (account) => (outcome = account),
    (errors) => (outcome = errors.holidays?.[1]?.message),
  )();
  return outcome;
}

async function submitTanStackForm(defaultValues: AccountFields) {
  let isSubmitted = false;
  const form = render(() =>
    useTanStackForm({
      defaultValues,
      validators: { onSubmit: schema },
      onSubmit: () => (isSubmitted = true),
    }),
  );
  await form.handleSubmit();
  return { isSubmitted, fields: Object.keys(form.state.errorMap.onSubmit ?? {}) };
}

assert((await submitHookForm(VALID)) instanceof Account);
assert.match(String(await submitHookForm(INVALID)), /^expected .*date/);
assert.deepEqual(await submitTanStackForm(VALID), { isSubmitted: true, fields: [] });
assert.deepEqual(await submitTanStackForm(INVALID), { isSubmitted: false, fields: ['holidays[1]'] });

// @ts-expect-error The fields are not those that the schema states.
render(() => useTanStackForm({ defaultValues: { age: 1 }, validators: { onChange: schema } }));
