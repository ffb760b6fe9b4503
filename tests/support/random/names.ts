import { uses, type Context } from './context.js';

export const ORDINARY = [
  'a',
  'id',
  'name',
  'unitPrice',
  'userID',
  'sha256Hash',
  'placedAt',
  'n',
  'value',
  'items',
];

export const AWKWARD = [
  '0',
  '7',
  '42',
  '__proto__',
  'constructor',
  'toString',
  'hasOwnProperty',
  'toJSON',
  'length',
  'class',
  "it's",
  'a"b\\c',
  '${x}`*/',
  'e-mail',
  'two words',
  'line\nbreak\u2028',
  '</script>',
  'größe',
  '価格',
  '😀',
  '\udc00',
  '',
  'long'.repeat(80),
];

/** The names of one object, no two of which any `naming` or letter case can bring together. */
export class Names {
  readonly #taken: Set<string>;

  constructor(inherited?: Names) {
    this.#taken = new Set(inherited && inherited.#taken);
  }

  static #essence(name: string): string {
    return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  }

  has(name: string): boolean {
    return this.#taken.has(Names.#essence(name));
  }

  take(wanted: string): string {
    let name = wanted;
    while (this.has(name)) name += 'x';
    this.#taken.add(Names.#essence(name));
    return name;
  }

  random(context: Context): string {
    return this.take(context.tape.pick(uses(context, 'awkwardNames', 4) ? AWKWARD : ORDINARY));
  }
}
