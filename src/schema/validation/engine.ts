import { _, Ajv, Name, type CodeKeywordDefinition, type KeywordCxt, type Options } from 'ajv';
import AjvDraft04 from 'ajv-draft-04';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { quote } from '../../../converters/support/wording.js';
import { usageError } from '../../errors/report.js';
import { addDraft06 } from './draft-06.js';
import { EXACT_KEYWORDS, int64, type Keyword } from './keywords.js';
import type { SchemaDraft, SchemaOptions } from './options.js';
import { exactOf } from './stand-in.js';
import { customKeyword, formatsOf } from './user-code.js';

export type Engine = Pick<Ajv, keyof Ajv>;
type Generate = (context: KeywordCxt) => void;

const ENGINES = {
  'draft-04': AjvDraft04,
  'draft-06': Ajv,
  'draft-07': Ajv,
  '2019-09': Ajv2019,
  '2020-12': Ajv2020,
};

export function ignoresRefSiblings(draft: SchemaDraft): boolean {
  return draft.startsWith('draft-');
}

// Schemas in the wild escape characters needlessly, as in `\-` and `\_`, which Unicode mode refuses.
function compilePattern(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch (thrown) {
    if (/\\[pPu]\{/.test(pattern)) throw thrown;
    return new RegExp(pattern);
  }
}

function generateCheck(keyword: Keyword): Generate {
  return (context) => {
    const { gen, data, it, parentSchema } = context;
    const check = keyword(exactOf(context.schema, parentSchema, context.keyword), parentSchema);
    const run = (value: unknown, parent: unknown, key: string): unknown => check(exactOf(value, parent, key));
    const call = _`${gen.scopeValue('keyword', { ref: run })}(${data}, ${it.parentData}, ${it.parentDataProperty})`;
    const verdict = gen.const('verdict', call);
    context.setParams({ verdict });
    context.fail(_`${verdict} !== true`);
  };
}

function define(engine: Engine, name: string, keyword: Keyword): void {
  const error: CodeKeywordDefinition['error'] = {
    message: '',
    params: ({ params }) => _`{verdict: ${params.verdict}}`,
  };
  engine.removeKeyword(name).addKeyword({ keyword: name, code: generateCheck(keyword), error });
}

/** Puts `around` in the place of the code generator of one of Ajv's keywords, for this engine only. */
function wrap(engine: Engine, name: string, around: (context: KeywordCxt, original: Generate) => void): void {
  // A keyword that applies to several types has a rule for each.
  const rules = engine.RULES.rules.flatMap((group) => group.rules).filter(({ keyword }) => keyword === name);
  for (const rule of rules) {
    const definition = rule.definition as CodeKeywordDefinition;
    const original = definition.code;
    definition.code = (context, type) => around(context, () => original(context, type));
  }
}

function append(earlier: unknown[] | null, added: unknown[] | null): unknown[] | null {
  if (!earlier) return added;
  for (const error of added ?? []) earlier.push(error);
  return earlier;
}

// After each failed reference Ajv copies all the errors so far, which is quadratic in a long array.
function collectErrorsApart(context: KeywordCxt, original: Generate): void {
  const { gen, allErrors } = context;
  if (!allErrors) return original(context);
  const [list, count] = [new Name('vErrors'), new Name('errors')];
  const earlier = gen.const('earlier', list);
  gen.assign(list, null).assign(count, 0);
  original(context);
  gen.assign(list, _`${gen.scopeValue('func', { ref: append })}(${earlier}, ${list})`);
  gen.assign(count, _`${list} === null ? 0 : ${list}.length`);
}

// Ajv notes evaluated keys in an ordinary object, where `constructor` always seems to be among them.
function ignoreInheritedNames(context: KeywordCxt, original: Generate): void {
  const { gen, it } = context;
  if (it.props instanceof Name) {
    it.props = gen.const('props', _`${it.props} === true || Object.assign(Object.create(null), ${it.props})`);
  }
  original(context);
}

function checkInt64Exactly(context: KeywordCxt, original: Generate): void {
  const isBuiltIn = context.schema === 'int64' && context.it.self.formats.int64 === fullFormats.int64;
  if (isBuiltIn && context.it.opts.validateFormats) generateCheck(int64)(context);
  else original(context);
}

/** An Ajv for one draft, with its known bugs mended. */
export function createEngine(draft: SchemaDraft, options: SchemaOptions = {}): Engine {
  const settings: Options = {
    strict: false,
    logger: false,
    allErrors: true,
    verbose: true,
    ownProperties: true,
    validateSchema: false,
    validateFormats: Boolean(options.formats),
    formats: formatsOf(options),
    ignoreKeywordsWithRef: ignoresRefSiblings(draft),
    code: { regExp: Object.assign(compilePattern, { code: 'compilePattern' }) },
  };
  const engine: Engine = new ENGINES[draft](settings);
  if (draft === 'draft-06') addDraft06(engine);
  if (draft !== 'draft-04') engine.removeKeyword('id');
  for (const [name, keyword] of Object.entries(EXACT_KEYWORDS)) define(engine, name, keyword);
  for (const name of ['$ref', '$dynamicRef', '$recursiveRef']) wrap(engine, name, collectErrorsApart);
  wrap(engine, 'unevaluatedProperties', ignoreInheritedNames);
  wrap(engine, 'format', checkInt64Exactly);
  for (const [name, check] of Object.entries(options.keywords ?? {})) {
    if (engine.RULES.keywords[name]) throw usageError(`the keyword ${quote(name)} is already defined`);
    define(engine, name, customKeyword(name, check));
  }
  return engine;
}
