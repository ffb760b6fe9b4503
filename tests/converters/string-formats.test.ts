import { isIPv4, isIPv6 } from 'node:net';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { arrayOf, standardSchema, string, tryDeserialize, unknown } from 'jsonloom';

const accepts = (format, text) => tryDeserialize(string({ format }), JSON.stringify(text)).ok;

const CASES = {
  email: [
    [
      'a.b~c@example.com',
      'a@io',
      'a@c--n.com',
      '"a b@..\\""@example.com',
      '""@a.org',
      'a@[127.0.0.1]',
      'a@[ipv6:::1]',
    ],
    [
      'a',
      '@a.org',
      'a@',
      '.a@a.org',
      'a.@a.org',
      'a..b@a.org',
      'a@b@c.org',
      'a b@a.org',
      'é@a.org',
      'a@-a.org',
      'a@a-.org',
      'a@a..org',
      'a@a.org.',
      'a@a_b.org',
      'a@[1.2.3]',
      'a@[::1]',
      'a@[]',
      '"a"b@a.org',
      `${'a'.repeat(250)}@a.org`,
    ],
  ],
  uri: [
    [
      'a:',
      'https://u:p@example.com:80/a%20b?c=d/?#e',
      'ldap://[2001:db8::7]/c?x',
      'http://[v1.a:b]',
      'urn:a:b',
      'file:///a',
      'http://999.1.1.01/',
    ],
    [
      '//a.org',
      '/a',
      'abc',
      '1a:b',
      'a,b:c',
      'http://a b',
      'http://a/%6G',
      'http://a/%',
      'http://a:b/',
      'http://[@a/',
      'http://[::1',
      'http://[1]/',
      'http://a@b@c',
      'a:[b]',
      'a:b#c#d',
      'a:é',
      'a:\\',
      'a:"',
    ],
  ],
  hostname: [
    ['a', '1host', 'www.example.com', 'xn--4gbwdl.xn--wgbh1c', `${'a'.repeat(63)}.com`],
    [
      '.',
      '.a',
      'a.',
      'a..b',
      '-a',
      'a-',
      'a_b',
      'é.com',
      '\u212a.com',
      `${'a'.repeat(64)}.com`,
      `${'a.'.repeat(127)}a`,
    ],
  ],
  ipv4: [
    ['0.0.0.0', '255.249.199.10'],
    ['1.2.3', '1.2.3.4.5', '1.2.3.4.', '256.0.0.1', '087.0.0.1', '1.2.3.4/8', '1২7.0.0.1', '1234'],
  ],
  ipv6: [
    [
      '::',
      '::1',
      'd6::',
      '1:2:3:4:5:6:7:8',
      '1:2:3:4:5:6:7::',
      '::ffff:192.168.0.1',
      '1000:1000:1000:1000:1000:1000:255.255.255.255',
    ],
    [
      ':',
      ':::',
      '1::2::3',
      ':1::2',
      '1:2:3:4:5:6:7',
      '1:2:3:4::5:6:7:8',
      '12345::',
      '1.2.3.4',
      '1.2.3.4::',
      '::1.2.3',
      'fe80::a%eth1',
      '::/64',
    ],
  ],
  date: [
    ['2024-02-29', '2000-02-29', '0000-01-01'],
    [
      '2023-02-29',
      '2100-02-29',
      '2024-04-31',
      '2024-13-01',
      '2024-01-00',
      '2024-1-01',
      '20240101',
      '2024-01-01T00:00:00Z',
    ],
  ],
  time: [
    [
      '08:30:06Z',
      '08:30:06.283185z',
      '12:34:56-00:00',
      '23:59:60Z',
      '01:29:60+01:30',
      '15:59:60-08:00',
      '00:29:60-23:30',
      '23:29:60+23:30',
    ],
    [
      '12:00:00',
      '24:00:00Z',
      '00:60:00Z',
      '00:00:61Z',
      '22:59:60Z',
      '23:59:60+01:00',
      '23:59:60-00:30',
      '01:02:03+24:00',
      '08:30:06+0130',
      '08:30:06+01',
      '08:30:06.Z',
    ],
  ],
  'date-time': [
    ['1963-06-19T08:30:06.283185Z', '1963-06-19t08:30:06z', '1998-12-31T15:59:60.123-08:00'],
    [
      '1963-06-19',
      '1963-06-19 08:30:06Z',
      '1963-06-19T08:30:06',
      '1990-02-31T15:59:59Z',
      '1998-12-31T23:58:60Z',
      '+11963-06-19T08:30:06Z',
    ],
  ],
};

/** The starts after which a format allows text of any length. */
const OPEN_ENDED_STARTS = {
  email: ['', '"', 'a@'],
  uri: ['a', 'a:', 'a://', 'a://['],
  time: ['00:00:00.'],
  'date-time': ['2024-01-01T00:00:00.'],
};

describe.each(Object.entries(CASES))('the format %s', (format, [good, bad]) => {
  test('accepts what its standard does', () => {
    expect(good.filter((text) => !accepts(format, text))).toEqual([]);
  });

  test('refuses the rest', () => {
    const padded = good.flatMap((text) => [` ${text}`, `${text}\n`]);
    expect(['', ...bad, ...padded].filter((text) => accepts(format, text))).toEqual([]);
  });

  test('gets through a megabyte that fails only at its end', () => {
    const { validate } = standardSchema(string({ format }))['~standard'];
    for (const start of OPEN_ENDED_STARTS[format] ?? [''])
      for (const unit of ['1', 'a.', ':', '%20/'])
        expect(validate(`${start}${unit.repeat(2 ** 20 / unit.length)} `).issues).toHaveLength(1);
  });
});

test('a URI may be a megabyte long', () => {
  expect(accepts('uri', `data:text/plain,${'a%20/'.repeat(2 ** 18)}`)).toBe(true);
});

test('unique gets through a megabyte of items that are nearly equal', () => {
  const items = Array.from({ length: 2 ** 16 }, (_, index) => ({ a: [[index]] }));
  const type = arrayOf(unknown(), { unique: true });
  expect(tryDeserialize(type, JSON.stringify(items)).ok).toBe(true);
  expect(tryDeserialize(type, JSON.stringify([...items, items[9]])).ok).toBe(false);
});

const byAjv = (format) => (text) => {
  const check = fullFormats[format].validate ?? fullFormats[format];
  return check instanceof RegExp ? check.test(text) : check(text);
};

// Where ajv-formats departs from a standard, the texts that show it are left out.
test.each([
  ['ipv4', isIPv4, /^$/],
  ['ipv6', isIPv6, /%/],
  ['date', byAjv('date'), /^$/],
  ['hostname', byAjv('hostname'), /\.$/],
  ['email', byAjv('email'), /["[]|@[^.]*$/],
  ['time', byAjv('time'), /[+-]\d\d(\d\d)?$|^..:60|^24/],
  ['uri', byAjv('uri'), /^[^:]*:($|[?#]|\/\/?.*[:@[])/],
])('%s agrees with another implementation on texts near its examples', (format, other, departs) => {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'0269af.:-@/%Z+_ '));
  const texts = fc
    .tuple(fc.constantFrom(...CASES[format][0]), fc.array(edit, { maxLength: 2 }))
    .map(([example, edits]) =>
      edits.reduce((text, [place, removed, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + removed);
      }, example),
    );
  const agrees = (text) => departs.test(text) || accepts(format, text) === other(text);
  fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 500 });
});
