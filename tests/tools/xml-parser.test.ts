import * as reference from '@rgrove/parse-xml';
import fc from 'fast-check';
import { JsonSyntaxError } from 'jsonloom';
import { parsePlist } from 'jsonloom/apple';
import { fromXml } from 'jsonloom/xml';
import { withLineFeeds } from '../../src/tools/shared/long-text.js';
import { toolSettings } from '../../src/tools/shared/options.js';
import { Walk } from '../../src/tools/shared/walk.js';
import { childrenOf, parseXml } from '../../src/tools/shared/xml-parser.js';
import { errorOf, SEEDED } from './support.js';

describe('against another parser', () => {
  const SAMPLES = [
    '<?xml version="1.0" encoding="UTF-8" standalone=\'no\' ?>\n<!-- c --><?p q?><a b="1"/>\n<!---->',
    '<!DOCTYPE a PUBLIC "-//x" \'y.dtd\'><a></a >',
    '<p:a b = "&lt;\t&#10;" 𐀀é=\'"\' xml:space="default">x&amp;&#x1F600;<b>]]<![CDATA[<&]]></b>\r\n<?p?><c/>y<!-- - --></p:a>',
  ];
  const PIECES = [
    ...'<>&;"\'/=!?-[]# \n\r\0x1:.·😀\ud800\uffff',
    ']]>',
    '--',
    '<b>',
    '</b>',
    '&#0;',
    ' b="2"',
    'xml',
  ];

  const ours = (element) => ({
    name: element.name,
    attributes: element.attributes,
    text: element.text,
    children: childrenOf(element).map(ours),
  });
  const theirs = ({ name, attributes, children }) => ({
    name,
    attributes: Object.entries(attributes).flat(),
    text: children.map((child) => (child instanceof reference.XmlText ? child.text : '')).join(''),
    children: children.filter((child) => child instanceof reference.XmlElement).map(theirs),
  });

  function outcome(read, errorClass) {
    try {
      return read();
    } catch (error) {
      if (error instanceof errorClass) return 'malformed';
      throw error;
    }
  }

  test.each(SAMPLES)('mutations of sample %# get the same verdict and the same elements', (sample) => {
    const edit = fc.tuple(fc.nat(sample.length), fc.nat(2), fc.constantFrom('', ...PIECES));
    const verdicts = new Set();
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 2 }), (edits) => {
        const text = edits.reduce(
          (all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut),
          sample,
        );
        const walk = new Walk('reading XML', toolSettings({}));
        const expected = outcome(() => theirs(reference.parseXml(text).root!), reference.XmlError);
        expect(outcome(() => ours(parseXml(withLineFeeds(text), walk)), JsonSyntaxError)).toEqual(expected);
        verdicts.add(expected === 'malformed');
      }),
      { ...SEEDED, numRuns: 3000 },
    );
    expect(verdicts.size).toBe(2);
  });
});

describe('the internal DTD', () => {
  const withDtd = (dtd: string, root = '<a/>') => `<!DOCTYPE a [${dtd}]>${root}`;

  test.each([
    ['<!ATTLIST a b CDATA "1">', '<a/>', { '@b': '1' }],
    ['<!ATTLIST a b CDATA "1">', '<a b="2"/>', { '@b': '2' }],
    ['<!ATTLIST a b CDATA "">', '<a>x</a>', { '@b': '', '#text': 'x' }],
    [
      "<!ATTLIST a\n b CDATA #FIXED '&lt;\t&#9;]>' c ID #IMPLIED d CDATA #REQUIRED >",
      '<a/>',
      { '@b': '< \t]>' },
    ],
    ['<!ATTLIST a b (x | y) "y" c NOTATION (n) "n">', '<a/>', { '@b': 'y', '@c': 'n' }],
    ['<!ATTLIST a b CDATA "1" c CDATA #IMPLIED><!ATTLIST a b CDATA "2" c CDATA "3">', '<a/>', { '@b': '1' }],
    ['<!ATTLIST b c CDATA "1">', '<a><b/><b c="2"/><d/></a>', { b: [{ '@c': '1' }, { '@c': '2' }], d: '' }],
    ['<!ATTLIST a b NMTOKENS " x  y " c IDREFS #IMPLIED>', '<a c=" p\n q"/>', { '@b': 'x y', '@c': 'p q' }],
    ['<!ATTLIST a xmlns:j CDATA "urn:jsonloom:xml" j:type CDATA "number">', '<a>1</a>', 1],
    ['<!ENTITY % more SYSTEM "absent.dtd"> %more; <!ATTLIST a b CDATA "1">', '<a/>', { '@b': '1' }],
    ['<!-- <!ATTLIST a b CDATA "1"> --><!ENTITY e "<!ATTLIST a b CDATA \'1\'>">', '<a/>', ''],
  ])('%s gives %s its defaults', (dtd, root, a) => expect(fromXml(withDtd(dtd, root))).toEqual({ a }));

  test.each([
    '<!ENTITY e "]>">',
    "<!ENTITY % e '\"] >'>",
    '<!NOTATION n SYSTEM "]>">',
    "<!-- it's ]> --><!ELEMENT a (#PCDATA | b)*>",
    '<?note "]> ?>',
  ])('%s does not end it', (dtd) => {
    expect(fromXml(withDtd(dtd))).toEqual({ a: '' });
    expect(parsePlist(withDtd(dtd, '<plist><true/></plist>'))).toBe(true);
  });

  test.each([
    ['<!ENTITY % d "<!ATTLIST a b CDATA \'1\'>">\n%d;', '%d; may declare defaults of attributes'],
    ['<!ENTITY % d "<!&#65;TTLIST a b CDATA \'1\'>">\n%d;', '%d; may declare defaults of attributes'],
    ['<!ENTITY e "1">\n<!ATTLIST a b CDATA "&e;">', "Named entity isn't defined: &e;"],
    ['\n<!ATTLIST a %more;>', 'Expected the name of an attribute'],
    ['\n<!ATTLIST a b "1">', 'Expected the type of an attribute'],
    ['\n<!ATTLIST a b CDATA 1>', 'Attribute value expected'],
    ['\n<!attlist a b CDATA "1">', 'Expected a declaration'],
    ['\n<!ELEMENT a ANY <!ATTLIST a b CDATA "1">', 'Unclosed declaration'],
    ['\n<!ENTITY e "x>', 'Missing end quote'],
    ['\n% d', 'Invalid reference to a parameter entity'],
  ])('%j is refused, since a default could be lost', (dtd, message) => {
    const error = errorOf(() => fromXml(withDtd(dtd)));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error.issues[0]).toMatchObject({ line: 2, message: expect.stringContaining(message) });
  });
});

describe('a declared encoding counts only for bytes that are not UTF-8', () => {
  const declared = (label: string, text = 'Zoë') =>
    `<?xml version="1.0" encoding="${label}"?><string>${text}</string>`;

  test.each(['US-ASCII', 'ISO-8859-1', 'windows-1252'])('%s', (label) => {
    for (const encoding of ['utf8', 'latin1'] as const) {
      const bytes = Buffer.from(declared(label), encoding);
      expect([fromXml(bytes), parsePlist(bytes)]).toEqual([{ string: 'Zoë' }, 'Zoë']);
    }
  });

  test('ISO-2022-JP, whose bytes are all ASCII, still counts', () => {
    expect(parsePlist(Buffer.from(declared('ISO-2022-JP', '\x1b$BF|K\\\x1b(B')))).toBe('日本');
  });

  test('the encoding option always counts', () => {
    expect(parsePlist(Buffer.from(declared('ISO-8859-1')), { encoding: 'latin1' })).toBe('ZoÃ«');
  });
});

test('a prefix stands for the marks only inside the element that declares it', () => {
  const xml =
    '<a xmlns:j="urn:jsonloom:xml"><b xmlns:j="urn:other"><c j:type="null"/></b><d j:type="null"/>' +
    '<e xmlns:k="urn:jsonloom:xml" k:type="null"/><f k:type="null"/></a>';
  expect(fromXml(xml)).toEqual({
    a: {
      b: { '@xmlns:j': 'urn:other', c: { '@j:type': 'null' } },
      d: null,
      e: null,
      f: { '@k:type': 'null' },
    },
  });
});
