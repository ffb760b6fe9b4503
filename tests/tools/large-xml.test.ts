import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { JsonLimitError } from 'jsonloom';
import { parsePlist, parseStrings } from 'jsonloom/apple';
import { fromXml } from 'jsonloom/xml';
import { errorOf, issueOf } from './support.js';

const MEGABYTES = 20;
const script = buildSync({
  entryPoints: [join(__dirname, 'fixtures/read-large-xml.ts')],
  bundle: true,
  platform: 'node',
  write: false,
}).outputFiles[0].text;

test.each<[string, Record<string, string>]>([
  [
    'elements',
    {
      'empty elements': 'read',
      'too many elements': 'max-nodes',
      'chains of elements': 'read',
      'marked items': 'read',
      'deep nesting': 'max-depth',
      'unclosed elements': 'max-nodes',
    },
  ],
  [
    'attributes',
    {
      'different attributes': 'read',
      'too many attributes': 'max-nodes',
      'prefixes looked up from deep inside': 'read',
    },
  ],
  [
    'text',
    {
      entities: 'read',
      'character references': 'read',
      'entities in an attribute': 'read',
      'line ends in an attribute': 'read',
      'carriage returns': 'read',
      'CDATA sections': 'read',
      'text between comments': 'read',
      'text between instructions': 'read',
      'text with an emoji': 'read',
      'a long name': 'read',
      'an issue at the end of a long line': 'syntax',
      'an illegal character in a long text': 'syntax',
    },
  ],
  [
    'declarations',
    {
      'declarations of entities': 'read',
      'declarations of attributes': 'max-nodes',
      'many defaults': 'max-nodes',
      'a long default': 'max-nodes',
      'a long list of tokens': 'read',
    },
  ],
  [
    "values in Apple's formats",
    {
      'plist of empty data': 'read',
      'plist of keys': 'read',
      'plist of too many values': 'max-nodes',
      'plist of spaced data': 'read',
      'plist of a long integer': 'syntax',
      'plist of a long real': 'syntax',
      'plist of a long date': 'syntax',
      'strings of escapes': 'read',
    },
  ],
])(
  'a great deal of %s gives a result or an issue in a heap of 512 MB',
  (_, expected) => {
    const names = Object.keys(expected);
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['--max-old-space-size=512', '-', `${MEGABYTES}`, ...names],
      { input: script, encoding: 'utf8', timeout: 150_000 },
    );
    const outcomes = stdout.split('\n');
    expect(stderr).toBe('');
    expect(Object.fromEntries(names.map((name, index) => [name, outcomes[index]]))).toEqual(expected);
  },
  160_000,
);

test('maxNodes counts elements and attributes, and the issue is at the first one too many', () => {
  const xml = '<a>\n<b c="1"/>text&amp;<!-- --><b/></a>';
  expect(fromXml(xml, { maxNodes: 4 })).toEqual({ a: { '#text': '\ntext&', b: [{ '@c': '1' }, ''] } });
  const error = errorOf(() => fromXml(xml, { maxNodes: 2 }));
  expect(error).toBeInstanceOf(JsonLimitError);
  expect(error.message).toContain(
    '(2:4): the document has more than 2 elements and attributes; raise maxNodes',
  );
  expect(issueOf(() => parsePlist('<array><true/></array>', { maxNodes: 1 })).code).toBe('max-nodes');
  expect(parsePlist('<array><true/></array>', { maxNodes: Infinity })).toEqual([true]);
  expect(() => fromXml(xml, { maxNodes: 0 })).toThrow('a positive integer');
});

test('long texts keep every piece, in order', () => {
  const numbers = Array.from({ length: 3000 }, (_, index) => index);
  const inner = `<b>${numbers.join('&lt;')}</b>`;
  expect(fromXml(`<a>${numbers.join('&gt;')}${inner}${numbers.join('<!---->,')}</a>`)).toEqual({
    a: { '#text': numbers.join('>') + numbers.join(), b: numbers.join('<') },
  });
  for (const start of ['', 'x']) {
    expect(fromXml(`<a>${start}${'\r\n'.repeat(70_000)}</a>`)).toEqual({ a: start + '\n'.repeat(70_000) });
  }
  expect(parseStrings(`a = "${numbers.join('\\t')}";`)).toEqual({ a: numbers.join('\t') });
});
