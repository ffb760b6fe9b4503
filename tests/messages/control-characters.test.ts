import {
  converter,
  deserialize,
  JsonMember,
  JsonNode,
  JsonWriter,
  literal,
  parse,
  recordOf,
  serialize,
  shape,
} from 'jsonloom';
import { parseStrings } from 'jsonloom/apple';
import { fetchJson, problemResponse, readJson } from 'jsonloom/http';
import {
  readJsonFile,
  readJsonFileSync,
  streamJsonFile,
  writeJsonFile,
  writeJsonFileSync,
} from 'jsonloom/node';
import { applyPatch } from 'jsonloom/patch';
import { query } from 'jsonloom/path';
import { compileSchema } from 'jsonloom/schema';
import { fromXml } from 'jsonloom/xml';
import { jsonErrorOf, throwing } from '../support/errors.js';
import { readError, writeError } from '../support/routes.js';

const HOSTILE = 'a\x1b\n\0\x7f\x9b\u2028\u2029\u202e\u2066\u200f\u061c';
const ESCAPED = String.raw`a\u001b\u000a\u0000\u007f\u009b\u2028\u2029\u202e\u2066\u200f\u061c`;
const RAW = /[\p{Cc}\u2028-\u202e\u2066-\u2069\u200e\u200f\u061c]/u;
const QUOTED = JSON.stringify(HOSTILE);

function expectPrintable({ message, issues = [] }) {
  // The library's own line breaks are followed by an indent.
  expect(message.replaceAll('\n  ', '')).not.toMatch(RAW);
  for (const issue of issues) expect(issue.message + issue.publicMessage).not.toMatch(RAW);
}

const named = (type) => Object.defineProperty(type, 'name', { value: HOSTILE });
const replying = (body, init) => ({
  fetch: async () => Object.defineProperty(new Response(body, init), 'statusText', { value: HOSTILE }),
});

test("a converter's exception is escaped, and stays as it is in the cause", () => {
  const cause = new Error(HOSTILE);
  const type = converter({ toJson: throwing(cause), fromJson: throwing(cause) });
  for (const error of [readError(type, '1'), writeError(1, { type })]) {
    expect(error.issues[0].message).toBe(ESCAPED);
    expect(error.cause).toBe(cause);
    expectPrintable(error);
  }
});

test('path and pointer stay exact, and the path in the message names the same place', async () => {
  const document = { [HOSTILE]: 'x' };
  const error = readError(recordOf(Number), JSON.stringify(document));
  const [{ path, pointer }] = error.issues;
  expect(pointer).toBe(`/${HOSTILE}`);
  for (const each of [path, /\$\[.*\]/.exec(error.message)[0]]) expect(query(document, each)).toEqual(['x']);
  expectPrintable(error);
  expect((await problemResponse(error).json()).detail).not.toMatch(RAW);
});

class Member {
  @JsonMember(Number) age!: number;
}

test.each([
  () => deserialize(named(Member), '{}'),
  () => deserialize(named(class {}), '{}'),
  () => serialize([new (named(class {}))()]),
  () => deserialize(Number, '""', { source: HOSTILE }),
  () => deserialize(Number, '1', { [HOSTILE]: 1 }),
  () => deserialize(literal('a'), QUOTED),
  () => deserialize(Date, QUOTED),
  () => deserialize(shape({}), `{${QUOTED}:1}`, { unknownMembers: 'error' }),
  () => deserialize(converter({ toJson: String, fromJson: (_, context) => context.fail(HOSTILE) }), '1'),
  () => parse(`{${QUOTED}:1,${QUOTED}:1}`, { duplicateKeys: 'error' }),
  () => parse('"\\\u202e"'),
  () => JsonNode.parse('{}').get(HOSTILE).as(String),
  () => JsonNode.parse('{}').at(HOSTILE),
  () => new JsonWriter().beginObject().name(HOSTILE).endObject(),
  () => query({}, `$.${HOSTILE}`),
  () => applyPatch({}, [{ op: 'remove', path: HOSTILE }]),
  () => fromXml('<a\u061c>'),
  () => parseStrings('\u009b'),
  () => compileSchema({ $schema: HOSTILE }),
  () => compileSchema({ a: 1 }, { keywords: { a: throwing(new Error(HOSTILE)) } })(1),
  () => readJson(Number, new Response('1', { headers: { 'content-type': 'a/b; charset=\x9b' } })),
  () => readJson(Number, new Response('\x01', { headers: { 'content-encoding': '\x9b' } })),
  () => fetchJson(Number, `/${HOSTILE}`, replying(HOSTILE, { status: 500 })),
  () => fetchJson(Number, '/', replying(HOSTILE, { headers: { 'content-type': '\x9b' } })),
])('the error of %s holds no such character', async (run) => {
  const error = await jsonErrorOf(run);
  expect(error.message).toMatch(/\\u[\da-f]{4}|U\+/);
  expectPrintable(error);
});

test('nor do the issues of a schema', () => {
  const issues = compileSchema({ pattern: '\x1b', minLength: 2 }, { messages: { minLength: HOSTILE } })('a');
  expect(issues).toHaveLength(2);
  expectPrintable({ message: '', issues });
});

test('nor does a timeout', async () => {
  const options = { fetch: () => new Promise<never>(() => {}), timeout: 1, source: HOSTILE };
  await expect(fetchJson(Number, '/', options)).rejects.toThrow(ESCAPED);
});

test.each([
  (file) => readJsonFile(Number, file),
  (file) => readJsonFileSync(Number, file),
  (file) => streamJsonFile(Number, file).next(),
  (file) => writeJsonFile(`${__filename}/${file}`, 1),
  (file) => writeJsonFileSync(`${__filename}/${file}`, 1),
])("nor does the system's error from %s", async (run) => {
  const error = await (async () => run('absent\x1b\u202e.json'))().catch((thrown) => thrown);
  expect(error.code).toMatch(/^E[A-Z]+$/);
  expect(error.message).toContain(String.raw`absent\u001b\u202e.json`);
  expect(error.stack.replaceAll('\n', '')).not.toMatch(RAW);
});
