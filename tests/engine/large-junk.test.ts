import { deserialize, int, recordOf, shape, tryDeserialize, unknown } from 'jsonloom';
import { parseOnDemand } from '../../src/text/on-demand.js';
import { parseText } from '../../src/text/parser.js';
import { TEXT_RULES, textSettings } from '../../src/text/settings.js';
import { read } from '../support/routes.js';
import { runScript } from '../support/run-script.js';

test.each([
  ['unknown key', 'text', '$.name 1:9'],
  ['deep unknown key', 'bytes', '$[0].user.name 2:8'],
  ['many keys', 'codecs', '$.name 1:9'],
  ['many refused keys', 'bytes', "$['0_'] 1:7"],
  ['wrong kind', 'stream', '$[0].name 1:10'],
  ['bad items', 'codecs', '$[0].name 1:2'],
  ['bad items by another case', 'text', '$.ALL.a[0].name 1:14'],
  ['bad items of a union', 'bytes', '$ 1:1'],
  ['syntax error', 'text', '$ 1:30000024'],
  ['index keys', 'text', '$.name 2:8'],
  ['valid', 'codecs', { name: 'a' }],
])('junk is read within a heap of 512 MB: %s, as %s', (name, way, outcome) => {
  const { stdout, stderr } = runScript(
    'tests/engine/fixtures/large-junk.ts',
    [name, way],
    ['--max-old-space-size=512'],
  );
  expect({ stdout: stdout.trim(), stderr }).toEqual({ stdout: JSON.stringify(outcome), stderr: '' });
});

test('an index as a key changes no other', () => {
  const record = { 999: 1, 40: 2, [2 ** 30]: 3, a: 4 };
  expect(read(recordOf(Number), '{"999":1,"1073741824":3,"40":2,"a":4}')).toStrictEqual(record);
});

describe('data that is built on demand', () => {
  const filler = JSON.stringify(Array.from({ length: 8000 }, (_, id) => ({ id })));

  test.each([
    ['json', ` {"b":${filler},"7":1.50,"length":2,"__proto__":[${filler},null],"b":{"c":${filler}}}`],
    ['json5', `/* c */ {a: /* d */ ${filler}, 'b': [0x10, ${filler},], c: +Infinity,}`],
  ])('is what the parser gives: %s', (syntax, text) => {
    const settings = textSettings({ syntax }, () => TEXT_RULES);
    expect(JSON.stringify(parseOnDemand(text, settings))).toBe(
      JSON.stringify(parseText(text, 'literal', settings)),
    );
  });

  const padding = `"padding":"${','.repeat(2_000_001)}"`;

  test.each([true, false])('gives ordinary values, with codegen: %s', (codegen) => {
    const type = shape({ typed: [shape({ id: int() })], free: unknown() });
    const value = deserialize(type, `{"TYPED":${filler},"free":{"list":${filler},${padding}}}`, { codegen });
    expect(structuredClone(value.typed)).toEqual(JSON.parse(filler));
    expect(structuredClone(value.free)).toEqual(JSON.parse(`{"list":${filler},${padding}}`));
  });

  test('is held to the limits, in what is skipped too', () => {
    const codeOf = (junk, options) => {
      const result = tryDeserialize(shape({}), `{${padding},"junk":${junk}}`, options);
      return !result.ok && result.error.issues[0].code;
    };
    expect(codeOf('[[[]]]', { maxDepth: 3 })).toBe('max-depth');
    expect(codeOf('{"a":1,"a":2}', { duplicateKeys: 'error' })).toBe('duplicate-key');
  });
});
