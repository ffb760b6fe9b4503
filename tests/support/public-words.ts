import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const API = join(__dirname, '../../api');
const reports = readdirSync(API).map((file) => readFileSync(join(API, file), 'utf8'));

/** Words of JSON and its neighbours that the API happens to use too. */
const COMMON = ['JSON', 'JSONPath', 'JSONPointer'];

/** Every name of the public API that is not also an English word: options, functions, classes and decorators. */
const API_NAMES = new Set(
  reports
    .flatMap((report) => report.match(/\b[a-zA-Z]*[a-z][A-Z]\w*/g) ?? [])
    .filter((name) => !COMMON.includes(name)),
);

/** The options that are English words, as advice would name them. */
const ADVICE =
  /\b(coerce|nullable|optional|naming|converter|instance|threw|declare|raise)\b|\bset \w+(:| to)|@[A-Z]/;

/** What a text for clients says of the program. Quoted data does not count. */
export function programWordsIn(text: string): string[] {
  const unquoted = text.replace(/"(\\.|[^"\\])*"/g, '""');
  const names = (unquoted.match(/\w+/g) ?? []).filter((word) => API_NAMES.has(word));
  return [...names, ...(ADVICE.exec(unquoted)?.slice(0, 1) ?? [])];
}
