import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const root = resolve(__dirname, '../..');
const folder = join(__dirname, 'fixtures');
const { options: projectOptions } = ts.convertCompilerOptionsFromJson(
  JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')).compilerOptions,
  root,
);
const DIRECTIVE = /\/\/ @ts-expect-error (.*)/;

// The compiler's directive takes any error. Here it is hidden from the compiler, so that the error can be looked
// at: a directive's text must be in the message, unless it is a sentence, which only explains.
const parsed = new Map<string, ts.SourceFile>();
function sourceFile(path: string, version: ts.ScriptTarget | ts.CreateSourceFileOptions) {
  if (!parsed.has(path)) {
    const text = readFileSync(path, 'utf8').replaceAll('@ts-expect-error', 'expected error:');
    parsed.set(path, ts.createSourceFile(path, text, version));
  }
  return parsed.get(path);
}

function compile(names: string[], flags: ts.CompilerOptions) {
  const options = { ...projectOptions, baseUrl: root, types: ['node'], ...flags };
  const host = { ...ts.createCompilerHost(options), getSourceFile: sourceFile };
  return ts.createProgram(
    names.map((name) => join(folder, name)),
    options,
    host,
  );
}

function surprises(program: ts.Program, name: string) {
  const path = join(folder, name);
  const file = program.getSourceFile(path)!;
  const errors = new Map<number, string>();
  for (const error of [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]) {
    const { line } = file.getLineAndCharacterOfPosition(error.start!);
    errors.set(line, (errors.get(line) ?? '') + ts.flattenDiagnosticMessageText(error.messageText, '\n'));
  }
  const lines = readFileSync(path, 'utf8').split('\n');
  return lines.flatMap((_, line) => {
    const expected = DIRECTIVE.exec(lines[line - 1] ?? '')?.[1];
    const error = errors.get(line);
    const isRight = expected ? error && (expected.endsWith('.') || error.includes(expected)) : !error;
    return isRight ? [] : [`${name}:${line + 1}: expected ${expected ?? 'no error'}, got ${error ?? 'none'}`];
  });
}

const LOOSE = ['loose.ts'];
const strict = readdirSync(folder).filter((name) => !LOOSE.includes(name));
const legacy = { experimentalDecorators: true, emitDecoratorMetadata: true };

test.each([
  ['standard decorators', strict, {}],
  ['legacy decorators', ['members.ts', 'constraints.ts', 'derived.ts', 'values.ts'], legacy],
  ['standard decorators without strict', LOOSE, { strict: false }],
  ['legacy decorators without strict', LOOSE, { ...legacy, strict: false }],
])(
  'exactly what must compile does, under %s',
  (_, names, flags) => {
    const program = compile(names, flags);
    expect(names.flatMap((name) => surprises(program, name))).toEqual([]);
  },
  60_000,
);
