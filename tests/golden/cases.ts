// What each file in files/ means. Released files never change: a new format gets a new file.
import { bigint, date, decimal, duration, enumOf, guid, mapOf, namedTuple } from 'jsonloom';
import { OffsetDateTime, setOf, shape, temporal, tuple } from 'jsonloom';
import { parsePlist, parseStrings, stringifyPlist, stringifyStrings } from 'jsonloom/apple';
import { fromXml, toXml } from 'jsonloom/xml';
import { Temporal } from '../support/temporal.js';
import { make } from '../support/values.js';
import { layoutCases } from './layouts.js';
import { Access, Canvas, Circle, Colour, DoorEvent, Figure, namedBy } from './models.js';
import { Note, Opened, Product, Site, Square } from './models.js';

/** An object with a `[type, value]` for each member. */
function members(table: Record<string, [unknown, unknown]>) {
  const column = (index) => Object.fromEntries(Object.entries(table).map(([key, row]) => [key, row[index]]));
  return { type: shape(column(0)), value: column(1) };
}

const EXACT = new Date(1564642800123);
const WHOLE = new Date(1564642800000);
const DURATIONS = [0, 5_400_000, 129_600_000, -500];
const ID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const named = ['camelCase', 'PascalCase', 'snake_case', 'SCREAMING_SNAKE_CASE', 'kebab-case'].map(namedBy);
const canvas = make(Canvas, { title: 'Map', width: 8, height: 8 });

const office = make(Site, { name: 'head office' });
const depot = make(Site, { name: 'depot', parent: office });
office.branches = [depot, depot];

/** `writes` names the file that today's writer gives, where that is another. */
export const modelCases = {
  ...layoutCases,
  'dates.json': members({
    iso: [Date, EXACT],
    extendedYear: [Date, new Date(Date.UTC(12019, 7, 1, 7))],
    rfc3339: [date({ format: 'rfc3339' }), EXACT],
    day: [date({ format: 'date' }), new Date(Date.UTC(2019, 7, 1))],
    dayAtOffset: [date({ format: 'date', assumeOffset: '+02:00' }), new Date(Date.UTC(2019, 6, 31, 22))],
    unixSeconds: [date({ format: 'unix-seconds' }), WHOLE],
    unixMillis: [date({ format: 'unix-millis' }), EXACT],
    microsoft: [date({ format: 'microsoft' }), EXACT],
    pattern: [date({ format: 'dd.MM.yyyy HH:mm', assumeOffset: '+02:00' }), WHOLE],
    namedPattern: [date({ format: 'EEE, dd MMM yyyy HH:mm:ss.SSS xxx', assumeOffset: '+02:00' }), EXACT],
  }),
  'durations.json': members({
    iso: [[duration()], DURATIONS],
    timespan: [[duration({ format: 'timespan' })], DURATIONS],
  }),
  'date-patterns.json': members({
    words: [date({ format: 'MMMM d, yyyy h:mm a', assumeOffset: '+06:00' }), WHOLE],
    unpadded: [date({ format: 'M/d/yyyy H:mm Z', assumeOffset: '-03:30' }), WHOLE],
    twelveHours: [date({ format: 'yyyy-MM-dd hh:mm:ss.S a XXX' }), WHOLE],
    nanoseconds: [date({ format: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX", assumeOffset: '+02:00' }), EXACT],
  }),
  'offset-date-times.json': {
    type: [OffsetDateTime],
    value: [
      OffsetDateTime.of(EXACT, -210),
      OffsetDateTime.of(WHOLE, 0),
      OffsetDateTime.parse('2019-08-01 09:00+02'),
      OffsetDateTime.parse('20190801T070000,123456700+0000'),
    ],
  },
  'duration-seconds.json': { type: [duration({ format: 'seconds' })], value: [...DURATIONS, 0.000001] },
  'temporal.json': members({
    zoned: [
      temporal(Temporal.ZonedDateTime),
      new Temporal.ZonedDateTime(1564642800123456789n, 'Europe/Berlin'),
    ],
    day: [temporal(Temporal.PlainDate), new Temporal.PlainDate(2019, 8, 1)],
    duration: [temporal(Temporal.Duration), new Temporal.Duration(1, 2)],
  }),
  'enums.json': members({
    number: [enumOf(Access), Access.Write],
    string: [enumOf(Colour), Colour.DarkRed],
    name: [enumOf(Colour, { as: 'name' }), Colour.DarkRed],
    renamed: [enumOf(Colour, { as: 'name', naming: 'SCREAMING_SNAKE_CASE' }), Colour.DarkRed],
    flagsAsValue: [enumOf(Access, { flags: true }), 3],
    flagsAsNames: [[enumOf(Access, { as: 'name', flags: true })], [3, 4, 0]],
  }),
  'guids.json': members({
    d: [guid(), ID],
    n: [guid({ format: 'N' }), ID],
    b: [guid({ format: 'B' }), ID],
    p: [guid({ format: 'P' }), ID],
  }),
  'exact-numbers.json': members({
    bigint: [BigInt, 1n - 2n ** 64n],
    bigintAsString: [bigint({ as: 'string' }), 2n ** 53n + 1n],
    decimal: [decimal(), '19.90'],
    decimalAsString: [decimal({ as: 'string' }), '0.1000000000000000000000001'],
  }),
  'non-finite.json': {
    type: [Number],
    value: [NaN, Infinity, -Infinity, 1.5],
    options: { nonFinite: 'string' },
  },
  'bytes-and-urls.json': members({
    bytes: [[Uint8Array], [[], [0], [0, 1], [251, 255, 191]].map((bytes) => new Uint8Array(bytes))],
    url: [URL, new URL('https://example.com/a b?q=1#top')],
  }),
  'collections.json': members({
    map: [mapOf(String, Number), new Map().set('a', 1).set('__proto__', 2)],
    numberKeys: [mapOf(Number, String), new Map().set(1, 'one').set(2.5, 'more')],
    enumKeys: [mapOf(enumOf(Access, { as: 'name' }), Boolean), new Map().set(Access.Write, true)],
    entries: [mapOf(Number, String, { as: 'entries' }), new Map().set(2, 'b').set(1, 'a')],
    set: [setOf(String), new Set(['x', 'y'])],
    tuple: [tuple(String, Number), ['A-1', 2]],
    namedTuple: [namedTuple(['lat', Number], ['lon', Number]), [52.5, 13.4]],
  }),
  'names.json': {
    type: tuple(...named),
    value: named.map((type) => make(type, { XMLReader: 1, sha256Hash: 2, userID: 3 })),
  },
  'tags.json': members({
    shapes: [[Figure], [make(Circle, { label: 'a', radius: 2 }), make(Square, { label: 'b', side: 3 })]],
    event: [DoorEvent, make(Opened, { door: 'north' })],
  }),
  'references.json': { type: Site, value: office, options: { references: 'preserve' } },
  'version-1.json': { type: Canvas, value: canvas, writes: 'version-3.json' },
  'version-2.json': { type: Canvas, value: canvas, writes: 'version-3.json' },
  'version-3.json': { type: Canvas, value: canvas },
  'marker-order.json': {
    type: Note,
    value: make(Note, { text: 'draft' }),
    options: { references: 'preserve' },
  },
  'extension-data.json': {
    type: Product,
    value: make(Product, {
      sku: 'A-1',
      extra: { serial: 2n ** 64n - 1n, maker: { country: 'CH', since: null } },
    }),
  },
  'json5.json5': {
    ...members({
      plain: [Number, 1],
      'two words': [String, 'text'],
      nothing: [Number, NaN],
      far: [Number, -Infinity],
    }),
    options: { syntax: 'json5', writeSyntax: 'json5' },
  },
};

const xml = { parse: fromXml, print: (value) => toXml(value, { indent: 2 }) };

export const documentCases = {
  'convention.xml': {
    ...xml,
    value: {
      order: { '@id': '17', line: ['bolt & nut', 'hinge'], note: { '@lang': 'de', '#text': 'eilig' } },
    },
  },
  'markers.xml': {
    ...xml,
    value: {
      count: 2.5,
      serial: 2n ** 64n,
      small: 7n,
      active: true,
      'unit price': null,
      single: ['new'],
      none: [],
      nested: [[1, 2], ['a']],
      empty: {},
      control: 'a\u0001b',
    },
  },
  'property-list.plist': {
    parse: parsePlist,
    print: stringifyPlist,
    value: {
      Name: 'bolt & nut',
      Count: -3,
      Serial: 2n ** 64n - 1n,
      Ratio: 0.5,
      Made: WHOLE,
      Icon: new Uint8Array([251, 255, 191]),
      Flags: [true, false],
      Empty: {},
    },
  },
  'strings.strings': {
    parse: parseStrings,
    print: stringifyStrings,
    value: { open: 'Öffnen', 'two words': 'a "quote"\nand a line' },
  },
};
