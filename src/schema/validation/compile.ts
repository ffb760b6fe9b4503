import { MissingRefError, type AnySchema, type ValidateFunction } from 'ajv';
import { isPlainObject, type PlainObject } from '../../../converters/support/values.js';
import { kindOf, messageOf, quote } from '../../../converters/support/wording.js';
import { JsonError, JsonModelError } from '../../errors/errors.js';
import type { JsonIssue } from '../../errors/issue.js';
import { report } from '../../errors/report.js';
import { isStackOverflow } from '../../errors/stack-overflow.js';
import { plainEqual } from '../../data/equality.js';
import type { TextSettings } from '../../text/settings.js';
import { copyJsonScalar, checkedCopy } from '../../tools/shared/plain.js';
import { Walk } from '../../tools/shared/walk.js';
import { adapt } from './adapt.js';
import { createEngine } from './engine.js';
import { issuesOf } from './issues.js';
import type { SchemaDraft, SchemaOptions } from './options.js';
import { withStandIns } from './stand-in.js';

const META_SCHEMAS: Readonly<Record<SchemaDraft, string>> = {
  'draft-04': 'http://json-schema.org/draft-04/schema',
  'draft-06': 'http://json-schema.org/draft-06/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
};

// Compiling a meta-schema takes far longer than compiling most schemas, so each is kept.
const metaValidators = new Map<SchemaDraft, ValidateFunction>();

/** People write these addresses with either scheme, and with or without the empty fragment. */
function isSameAddress(a: string, b: string): boolean {
  const bare = (address: string): string => address.replace(/^https?:|#$/g, '');
  return bare(a) === bare(b);
}

/** The draft that a schema's `$schema` names, also by way of a meta-schema in `schemas`. */
function draftOf(
  schema: unknown,
  fallback: SchemaDraft,
  others: [string, unknown][],
): SchemaDraft | undefined {
  const address = isPlainObject(schema) ? schema.$schema : undefined;
  if (typeof address !== 'string' || isSameAddress(address, 'http://json-schema.org/schema')) return fallback;
  const known = Object.entries(META_SCHEMAS).find(([, meta]) => isSameAddress(meta, address));
  if (known) return known[0] as SchemaDraft;
  const custom = others.find(([other]) => isSameAddress(other, address));
  const rest = others.filter((other) => other !== custom);
  return custom && draftOf(custom[1], fallback, rest);
}

function checkSchema(schema: unknown, draft: SchemaDraft): JsonIssue[] {
  if (!metaValidators.has(draft))
    metaValidators.set(draft, createEngine(draft).getSchema(META_SCHEMAS[draft])!);
  const validate = metaValidators.get(draft)!;
  if (validate(withStandIns(schema))) return [];
  // The newer meta-schemas are made of several, which often find the same issue.
  const issues = issuesOf(validate.errors!, schema, {});
  return [...new Map(issues.map((issue) => [issue.pointer + issue.message, issue])).values()];
}

class Compiler {
  private readonly walk: Walk;
  private readonly others: [string, unknown][];

  constructor(
    private readonly options: SchemaOptions,
    private readonly settings: TextSettings,
  ) {
    this.walk = new Walk('in the schema', settings);
    this.others = Object.entries(options.schemas ?? {}).map(([address, other]) => [
      address,
      this.copy(other, `in the schema ${address}`),
    ]);
  }

  compile(given: unknown): ValidateFunction {
    const schema = this.copy(given, 'in the schema');
    const draft = draftOf(schema, this.options.draft ?? '2020-12', this.others);
    if (!draft) {
      this.walk.path = ['$schema'];
      this.fail(`${String((schema as PlainObject).$schema)} is no known draft, and is not in schemas`);
    }
    return this.walk.run(() => {
      try {
        return this.build(schema, draft);
      } catch (thrown) {
        if (thrown instanceof JsonError || isStackOverflow(thrown)) throw thrown;
        this.fail(this.explain(thrown, draft), thrown);
      }
    });
  }

  private build(schema: unknown, draft: SchemaDraft): ValidateFunction {
    const engine = createEngine(draft, this.options);
    const root = this.prepare(schema, draft, 'in the schema');
    const usable = this.others.filter(([, other]) => draftOf(other, draft, this.others) === draft);
    // The table often holds the root too, and Ajv refuses two objects with one `$id`.
    const others = usable.map(([address, other]) =>
      plainEqual(other, schema) ? root : this.prepare(other, draft, `in the schema ${address}`),
    );
    adapt([root, ...others], draft);
    usable.forEach(([address], index) => engine.addSchema(others[index], address));
    return engine.compile(root) as ValidateFunction;
  }

  private copy(schema: unknown, activity: string): unknown {
    const walk = new Walk(activity, this.settings);
    const copy = walk.run(() => checkedCopy(schema, walk, copyJsonScalar));
    if (isPlainObject(copy) || typeof copy === 'boolean') return copy;
    const advice = typeof copy === 'string' ? '; parse the text first' : '';
    return walk.fail('schema', `expected an object or a boolean, got ${kindOf(copy)}${advice}`, {
      kind: JsonModelError,
    });
  }

  private prepare(schema: unknown, draft: SchemaDraft, activity: string): AnySchema {
    const issues = checkSchema(schema, draft);
    if (issues.length > 0) {
      throw report(JsonModelError, issues, {
        activity: `${activity} (${draft})`,
        source: this.settings.source,
      });
    }
    return withStandIns(schema) as AnySchema;
  }

  private explain(thrown: unknown, draft: SchemaDraft): string {
    if ((thrown as Error).name === 'EvalError')
      return 'validation needs generated code, which this host forbids';
    if (!(thrown instanceof MissingRefError)) return messageOf(thrown);
    const other = this.others.find(([address]) => isSameAddress(address, thrown.missingSchema));
    const start = `cannot resolve the $ref ${JSON.stringify(thrown.missingRef)}`;
    if (other && draftOf(other[1], draft, this.others) !== draft) {
      return `${start}: that schema is not of the draft ${quote(draft)}, and drafts cannot be mixed`;
    }
    return other || !thrown.missingSchema
      ? start
      : `${start}; nothing is fetched, so give its schema in schemas`;
  }

  private fail(message: string, cause?: unknown): never {
    this.walk.fail('schema', message, { kind: JsonModelError, cause });
  }
}

/** Checks a schema and those in `options.schemas`, and compiles it. */
export function compile(schema: unknown, options: SchemaOptions, settings: TextSettings): ValidateFunction {
  return new Compiler(options, settings).compile(schema);
}
