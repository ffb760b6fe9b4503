import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const root = resolve(__dirname, '../..');
const MUST_HANDLE_EVERY_KIND = [
  'src/codec/registry.ts',
  'src/describe/index.ts',
  'src/model/analysis.ts',
  'src/schema/export/kinds.ts',
];
const MAY_IGNORE_A_KIND = [
  'src/compile/known.ts',
  'src/compile/bytes-in/reader.ts',
  'src/compile/bytes-out/writer.ts',
];

/** The files that no longer compile once `edit` has changed the list of kinds. */
function brokenBy(edit: (source: string) => string): string[] {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.build.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => {
    const source = readFileSync(path, 'utf8');
    return path.endsWith('src/model/types.ts') ? edit(source) : source;
  };
  const files = [...MUST_HANDLE_EVERY_KIND, ...MAY_IGNORE_A_KIND];
  const program = ts.createProgram(
    files.map((file) => join(root, file)),
    options,
    host,
  );
  return files.filter(
    (file) => program.getSemanticDiagnostics(program.getSourceFile(join(root, file))).length > 0,
  );
}

test('a new kind does not compile until it has a codec, a description and a schema; the generators need not know it', () => {
  expect(brokenBy((source) => source.replace('| LeafForm', "| LeafForm | { readonly kind: 'new' }"))).toEqual(
    MUST_HANDLE_EVERY_KIND,
  );
}, 60_000);
