import { jsonpath, JSONPathTypeError } from 'json-p3';
import { exactNumber } from '../../data/json-number.js';
import { COMPARISONS, lengthOf, patternTest } from './functions.js';
import { checkPlain, compileQuery, type Place, type Run, type Select, type Test } from './select.js';

type Expression = jsonpath.expressions.FilterExpression;
type Operand = (current: Place, run: Run) => unknown;

const { expressions } = jsonpath;

function compileNodes(expression: Expression): Select {
  const select = compileQuery((expression as jsonpath.expressions.FilterQuery).path, compileFilter);
  if (expression instanceof expressions.RelativeQuery) return select;
  return (_current, run) => {
    if (!run.absolute.has(select)) run.absolute.set(select, select(run.root, run));
    return run.absolute.get(select)!;
  };
}

function compileSingle(expression: Expression): Operand {
  const select = compileNodes(expression);
  return (current, run) => {
    const places = select(current, run);
    if (places.length !== 1) return undefined;
    checkPlain(places[0], run);
    return places[0].value;
  };
}

function compileCall({ name, args: [argument] }: jsonpath.expressions.FunctionExtension): Operand {
  if (name === 'value') return compileSingle(argument);
  if (name === 'count') {
    const select = compileNodes(argument);
    return (current, run) => select(current, run).length;
  }
  const operand = compileOperand(argument);
  return (current, run) => lengthOf(operand(current, run));
}

function compileOperand(expression: Expression): Operand {
  if (expression instanceof expressions.FilterQuery) return compileSingle(expression);
  if (expression instanceof expressions.FunctionExtension) return compileCall(expression);
  if (expression instanceof expressions.NullLiteral) return () => null;
  if (expression instanceof expressions.NumberLiteral) {
    const number = exactNumber(expression.token.value);
    return () => number;
  }
  if (expression instanceof expressions.StringLiteral || expression instanceof expressions.BooleanLiteral) {
    return () => expression.value;
  }
  throw new JSONPathTypeError('the result of a test cannot be compared', expression.token);
}

function compileRelation(holds: (left: unknown, right: unknown) => boolean, operands: Expression[]): Test {
  const [left, right] = operands.map(compileOperand);
  return (current, run) => holds(left(current, run), right(current, run));
}

function compileInfix({ left, operator, right, logical }: jsonpath.expressions.InfixExpression): Test {
  if (!logical) return compileRelation(COMPARISONS[operator], [left, right]);
  const [first, second] = [left, right].map(compileFilter);
  if (operator === '&&') return (current, run) => first(current, run) && second(current, run);
  return (current, run) => first(current, run) || second(current, run);
}

/** Turns the expression of a `?` selector into a function. */
export function compileFilter(expression: Expression): Test {
  if (expression instanceof expressions.InfixExpression) return compileInfix(expression);
  if (expression instanceof expressions.PrefixExpression) {
    const test = compileFilter(expression.right);
    return (current, run) => !test(current, run);
  }
  if (expression instanceof expressions.FilterQuery) {
    const select = compileNodes(expression);
    return (current, run) => select(current, run).length > 0;
  }
  if (expression instanceof expressions.FunctionExtension && ['match', 'search'].includes(expression.name)) {
    return compileRelation(patternTest(expression.name), expression.args);
  }
  throw new JSONPathTypeError('a value must be compared', expression.token);
}
