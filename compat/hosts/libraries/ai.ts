import assert from 'node:assert/strict';
import { generateText, Output } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { Ajv } from 'ajv';
import {
  JsonMember,
  JsonObject,
  nullable,
  oneOf,
  recordOf,
  shape,
  standardSchema,
  type JsonType,
} from 'jsonloom';

@JsonObject({ discriminator: 'kind' })
abstract class Payment {
  @JsonMember(Number) amount!: number;
}

@JsonObject({ tag: 'card' })
class Card extends Payment {
  @JsonMember(String) last4!: string;
}

@JsonObject({ tag: 'cash' })
class Cash extends Payment {}

/** Has a model give this answer. `fits` says whether the schema that the model was sent allows it. */
async function ask<const T extends JsonType>(type: T, answer: unknown) {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'text', text: JSON.stringify(answer) }],
      finishReason: { unified: 'stop', raw: undefined },
      usage: {
        inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
        outputTokens: { total: 1, text: 1, reasoning: 0 },
      },
      warnings: [],
    },
  });
  const { output } = await generateText({
    model,
    prompt: 'How was it paid?',
    output: Output.object({ schema: standardSchema(type) }),
  });
  const [{ responseFormat }] = model.doGenerateCalls;
  assert(responseFormat?.type === 'json' && responseFormat.schema);
  const { schema } = responseFormat;
  return { output, schema, fits: new Ajv({ strictTypes: false }).compile(schema) };
}

const card = { kind: 'card', amount: 5, last4: '4242' };
const cash = { kind: 'cash', amount: 2 };

const alone = await ask(Payment, card);
assert(alone.output instanceof Card);
assert.equal(alone.schema.type, 'object');
assert.deepEqual(
  [card, cash, { ...cash, kind: 'gift' }, { ...cash, tip: 1 }].map((each) => alone.fits(each)),
  [true, true, false, false],
);

const Till = shape({
  payments: [Payment],
  last: nullable(Payment),
  byDay: recordOf(Payment),
  next: oneOf(Payment, shape({ note: String })),
});
const till = { payments: [card, cash], last: cash, byDay: { monday: card }, next: { note: 'none' } };
const nested = await ask(Till, till);
assert(nested.output.last instanceof Cash);
assert(nested.fits(till) && nested.fits({ ...till, last: null, next: card }));
