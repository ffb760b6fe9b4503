// Checks OpenAPI documents, and makes values from their schemas.
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import assert from 'node:assert/strict';

/** Checks a document against OpenAPI's own schema, and that each reference leads somewhere. */
export async function assertValid(document: object): Promise<void> {
  const { Validator } = await import('@seriousme/openapi-schema-validator');
  const { valid, errors } = await new Validator().validate(JSON.parse(JSON.stringify(document)));
  assert.ok(valid, JSON.stringify(errors, null, 1));
}

export interface Candidate {
  /** The place and the rule, such as `.lines[0].quantity: maximum`. */
  readonly label: string;
  readonly value: unknown;
  readonly isValid: boolean;
}

const NOTES = ['description', 'examples', 'default', 'readOnly', 'writeOnly', 'discriminator'];

/** The schemas of one OpenAPI 3.1 document. */
export class Schemas {
  readonly #components: Record<string, any>;
  readonly #ajv = new Ajv2020({ strict: false, formats: fullFormats });

  constructor(document: any) {
    this.#components = document.components.schemas;
    const close = (_: string, value: any) =>
      value?.properties ? { ...value, additionalProperties: false } : value;
    // A key that the document does not list is a drift too, so every object is closed here.
    this.#ajv.addSchema({ $id: 'api', components: JSON.parse(JSON.stringify(document.components, close)) });
  }

  /** What is wrong with a value, or `undefined` if it fits. */
  errorsOf(schema: object, value: unknown): string | undefined {
    const linked = JSON.parse(JSON.stringify(schema).replaceAll('"#/components', '"api#/components'));
    const key = JSON.stringify(linked).replace(/\W/g, (sign) => `_${sign.charCodeAt(0)}`);
    if (!this.#ajv.getSchema(key)) this.#ajv.addSchema(linked, key);
    return this.#ajv.validate(key, value) ? undefined : this.#ajv.errorsText();
  }

  #resolve(schema: any): any {
    return schema.$ref ? this.#components[schema.$ref.split('/').at(-1)] : schema;
  }

  /** A value that fits, with every optional member. */
  sampleOf(given: any): any {
    const schema = this.#resolve(given);
    const stated = schema.examples?.[0] ?? schema.default ?? schema.const ?? schema.enum?.[0];
    if (stated !== undefined) return stated;
    const [option] = schema.oneOf ?? schema.anyOf ?? [];
    if (option) return this.sampleOf(option);
    if (schema.type === 'array') return [this.sampleOf(schema.items)];
    if (schema.type === 'object')
      return Object.fromEntries(
        Object.entries(schema.properties).map(([name, each]) => [name, this.sampleOf(each)]),
      );
    assert.ok(['string', 'null'].includes(schema.type), `no sample for ${JSON.stringify(schema)}`);
    return schema.type === 'null' ? null : 'x'.repeat(schema.minLength ?? 1);
  }

  /** Values that differ from the sample in one place: for each rule at any depth, on either side of it. */
  candidatesOf(given: any): Candidate[] {
    const schema = this.#resolve(given);
    return Object.keys(schema)
      .filter((keyword) => !NOTES.includes(keyword))
      .flatMap((keyword) => this.#candidatesFor(keyword, schema));
  }

  #candidatesFor(keyword: string, schema: any): Candidate[] {
    const [rule, sample] = [schema[keyword], this.sampleOf(schema)];
    const keeps = (value: unknown) => ({ label: `: keeps ${keyword}`, value, isValid: true });
    const breaks = (value: unknown) => ({ label: `: breaks ${keyword}`, value, isValid: false });
    const inside = (place: string, inner: object, wrap: (value: unknown) => unknown) =>
      this.candidatesOf(inner).map((each) => ({
        ...each,
        label: place + each.label,
        value: wrap(each.value),
      }));
    // One code point, and two code units. Under a format, the example is lengthened instead.
    const text = (length: number) => (schema.format ? sample.padStart(length, 'a') : '🍵'.repeat(length));
    const list = (length: number) => Array(length).fill(sample[0]);
    const without = (name: string) =>
      Object.fromEntries(Object.entries(sample).filter(([key]) => key !== name));
    switch (keyword) {
      case 'type':
        if (rule === 'null') return [keeps(null)];
        return [
          breaks(rule === 'boolean' ? 'maybe' : true),
          ...(rule === 'integer' ? [breaks(sample + 0.5)] : []),
          ...(rule.includes('null') ? [keeps(null)] : []),
        ];
      case 'const':
      case 'enum':
        return [...[rule].flat().map(keeps), breaks('unlisted')];
      case 'format':
      case 'pattern':
        return rule === 'binary' ? [] : [breaks('?')];
      case 'minimum':
        return [keeps(rule), breaks(rule - 1)];
      case 'maximum':
        return [keeps(rule), breaks(rule + 1)];
      case 'minLength':
        return [keeps(text(rule)), breaks(text(rule - 1))];
      case 'maxLength':
        return [keeps(text(rule)), breaks(text(rule + 1))];
      case 'minItems':
        return [keeps(list(rule)), breaks(list(rule - 1))];
      case 'maxItems':
        return [keeps(list(rule)), breaks(list(rule + 1))];
      case 'uniqueItems':
        return [breaks(list(2))];
      case 'items':
        return inside('[0]', rule, (item) => [item]);
      case 'required':
        return rule.map((name: string) => ({ ...breaks(without(name)), label: `.${name}: is missing` }));
      case 'properties':
        return Object.entries<object>(rule).flatMap(([name, each]) => [
          ...(schema.required?.includes(name)
            ? []
            : [{ ...keeps(without(name)), label: `.${name}: is left out` }]),
          ...inside(`.${name}`, each, (value) => ({ ...sample, [name]: value })),
        ]);
      case 'anyOf':
      case 'oneOf':
        return rule.flatMap((option: object) => [keeps(this.sampleOf(option)), ...this.candidatesOf(option)]);
      default:
        return assert.fail(`no request tries the keyword ${keyword}`);
    }
  }
}
