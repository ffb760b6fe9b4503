// Reads the source, so that a public text is checked even if no test brings its issue about.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { programWordsIn } from '../support/public-words.js';

const ROOT = join(__dirname, '../..');
const PUBLIC_ARGUMENT = { publicly: 0, wrongKind: 0, wrongValue: 0, 'run.fail': 2 };
const NAMES_OF_THE_PROGRAM = /\b(kindOf|nameOf|typeName|messageOf)\(|\blabel\}|\b(model|type|class)\.name\b/;

function publicExpressions(text: string): ts.Node[] {
  const found = [];
  (function visit(node) {
    const index = ts.isCallExpression(node) ? PUBLIC_ARGUMENT[node.expression.getText()] : undefined;
    if (typeof index === 'number') found.push(node.arguments[index]);
    if (ts.isPropertyAssignment(node) && ['publicMessage', 'explain'].includes(node.name.getText()))
      found.push(node.initializer);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true));
  return found;
}

function leaksOf(expression: ts.Node): string[] {
  const leaks = NAMES_OF_THE_PROGRAM.exec(expression.getText())?.slice(0, 1) ?? [];
  (function visit(node) {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) leaks.push(...programWordsIn(node.text));
    ts.forEachChild(node, visit);
  })(expression);
  return leaks;
}

test('the check sees a class, an option and an exception', () => {
  const source = 'publicly(`${model.name} is bad; raise maxDepth`); x = { publicMessage: messageOf(thrown) }';
  expect(publicExpressions(source).flatMap(leaksOf)).toEqual([
    'model.name',
    'maxDepth',
    'raise',
    'messageOf(',
  ]);
});

test('no text that is marked as public names anything of the program', () => {
  const expressions = ['src', 'converters']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(ROOT, folder, file)),
    )
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(file, 'utf8'))
    .filter((text) => /publicly|publicMessage|wrongKind|wrongValue|run\.fail|explain:/.test(text))
    .flatMap(publicExpressions);
  expect(expressions.length).toBeGreaterThan(100);
  expect(expressions.filter((each) => leaksOf(each).length > 0).map((each) => each.getText())).toEqual([]);
});
