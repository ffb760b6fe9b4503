import fc from 'fast-check';
import { compilePath, query } from 'jsonloom/path';
import { issueOf, SEEDED } from './support.js';

const paths = {
  match: compilePath('$.texts[?match(@, $.pattern)]'),
  search: compilePath('$.texts[?search(@, $.pattern)]'),
};
const found = (name: keyof typeof paths, pattern: string, texts: string[]) =>
  paths[name].query({ pattern, texts });

test('a pattern may hold an apostrophe', () => {
  expect(query([{ n: "O'Brien" }, { n: 'OBrien' }], `$[?match(@.n, "O'Brien")].n`)).toEqual(["O'Brien"]);
});

test('every character but the special ones stands for itself, and those do when escaped', () => {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const characters = [...ascii, ...'\x80é\u2028\ud7ff\ue000\uffff😀\u{10ffff}'];
  const texts = characters.map((character) => `<${character}>`);
  for (const character of characters) {
    const outside = '()*+.?[\\]{|}'.includes(character) ? `\\${character}` : character;
    const inside = '-[\\]^'.includes(character) ? `\\${character}` : character;
    for (const form of [outside, `[${inside}]`, `[${inside}-${inside}]`]) {
      expect(found('match', `<${form}>`, texts)).toEqual([`<${character}>`]);
    }
  }
});

test('every category can be named, and negated', () => {
  const names =
    'L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps Z Zl Zp Zs S Sc Sk Sm So C Cc Cf Cn Co';
  const samples = [...'aʰאǅA\u0903\u20dd\u03011Ⅷ½_-)»«!(\u2028\u2029 €^+😀\n\u200b\uffff\ue000'];
  for (const name of names.split(' ')) {
    const members = samples.filter((sample) => new RegExp(`\\p{${name}}`, 'u').test(sample));
    const others = samples.filter((sample) => !members.includes(sample));
    expect(members).not.toEqual([]);
    for (const form of [`\\p{${name}}`, `[\\p{${name}}]`, `[^\\P{${name}}]`])
      expect(found('match', form, samples)).toEqual(members);
    expect(found('match', `\\P{${name}}`, samples)).toEqual(others);
  }
});

test.each<[string, string[], string[]]>([
  ['', [''], ['a']],
  ['a|', ['a', ''], ['|']],
  ['()*(|a)+', ['', 'aa'], ['b']],
  ['a{0}b{2}c{1,}d{01,2}', ['bbcd', 'bbcccdd'], ['abbcd', 'bcd', 'bbd', 'bbcddd']],
  ['a{10,12}', ['a'.repeat(10), 'a'.repeat(12)], ['a'.repeat(9), 'a'.repeat(13)]],
  ['a{1,99999999999}', ['aaa'], ['']],
  ['.', ['😀', '\u2028', '\t'], ['\n', '\r', '', 'ab']],
  ['😀{2}', ['😀😀'], ['😀']],
  [String.raw`\n\r\t\-\^`, ['\n\r\t-^'], ['nrt-^']],
  ['[-a][a-][--][^-]', ['-a-a', 'a--b'], ['a---']],
  ['[-a-c-]', ['-', 'b'], ['d']],
  [String.raw`[\t-\r\p{Nd}-]`, ['\n', '7', '-'], ['t']],
  ['[.*+?(){}|$a^&&]+', ['.*+?(){}|$a^&'], ['b']],
  ['[^a]', ['\n', '😀'], ['a']],
  ['^ab$', ['ab'], ['^ab$']],
  ['.*(,|^)a(,|$).*', ['a', 'b,a,c'], ['ba', '^a']],
  ['$[0-9]+', ['$5'], ['5']],
  ['($|€)5', ['$5', '€5'], ['5']],
  ['$?5^2', ['$5^2', '5^2'], ['52']],
])('match of %s', (pattern, accepted, refused) => {
  expect(found('match', pattern, [...accepted, ...refused])).toEqual(accepted);
});

test.each(
  String.raw`( ) a) * a** a+? a{ a{,2} a{2,1} { } ] [ [] [^] [a [b-a] [a-b-c] [[a]] [a-\p{L}] [\p{L}-a] \ \d \w \b \1 \$ \' \u0061 \p{Cs} \p{Letter} \pL (?:a) (?=a)`
    .split(' ')
    .concat('\ud800'),
)('%j is no I-Regexp, so nothing matches it', (pattern) => {
  expect(found('search', `|${pattern}`, ['', 'a', pattern])).toEqual([]);
});

test('patterns mean what they do in JavaScript', () => {
  const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '{2}', '{0,2}', '{2,}', '{0}');
  const simple = fc.constantFrom('a', 'b', '😀', '.', '[ab]', '[^a]', '\\p{L}');
  const choiceOf = (atom: fc.Arbitrary<string>) =>
    fc
      .array(fc.array(fc.tuple(atom, quantifier), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.flat().join('')).join('|'));
  const nest = (inner: fc.Arbitrary<string>) =>
    choiceOf(
      fc.oneof(
        simple,
        inner.map((group) => `(${group})`),
      ),
    );
  const anyPattern = fc.tuple(
    fc.constantFrom('', '^'),
    nest(nest(choiceOf(simple))),
    fc.constantFrom('', '$'),
  );
  const anyTexts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '😀', '\n'), maxLength: 4 }), {
    minLength: 10,
  });
  fc.assert(
    fc.property(anyPattern, anyTexts, (parts, texts) => {
      const pattern = parts.join('');
      const native = (source: string) => texts.filter((text) => new RegExp(source, 'u').test(text));
      expect(found('match', pattern, texts)).toEqual(native(`^(?:${pattern})$`));
      expect(found('search', pattern, texts)).toEqual(native(pattern));
    }),
    SEEDED,
  );
});

test('a pattern past its limit is refused at its place, and the path can be used again', () => {
  const pattern = 'a{1,999999}';
  expect(issueOf(() => found('match', pattern, ['a', 'a'.repeat(600_000)]))).toMatchObject({
    code: 'max-pattern',
    path: '$.texts[1]',
  });
  expect(found('match', pattern, ['aa'])).toEqual(['aa']);
});
