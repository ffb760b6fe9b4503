// Decides which types get a definition, and under what name.
import type { Codecs } from '../../codec/codec.js';
import { typeName, variantsOf } from '../../model/analysis.js';
import type { MappingSettings } from '../../model/settings.js';
import type { TypeModel } from '../../model/types.js';
import { expand } from './kinds.js';
import { referenceSchemas, type ReferenceSchemas } from './references.js';
import { anyOf, type Context, type Schema } from './schema.js';

export const DEFS = '#/$defs/';

/** It takes every key even after a tool has added `additionalProperties: false`, as the `ai` SDK does. */
const ANY_OBJECT: Schema = { type: 'object', patternProperties: { '^': {} } };

function isNamed(model: TypeModel): boolean {
  if (model.kind === 'converted') return !!model.createCodec && model.converter.for !== undefined;
  return 'class' in model && model.class !== undefined;
}

/** Such as `Order`, or `Page_Order` for a generic class. It needs no escaping in a reference. */
export function baseName(model: TypeModel): string {
  if (!isNamed(model)) return 'Recursive';
  const typeArguments = 'scope' in model ? [...model.scope.bindings.values()] : [];
  const name = [model, ...typeArguments].map(typeName).join('_');
  return name.replaceAll('[]', 'Array').replace(/[^\w.-]/g, '_');
}

export class Definitions implements Context {
  readonly #names = new Map<TypeModel, string>();
  readonly #taken = new Set<string>();
  readonly #open = new Set<TypeModel>();
  settings: MappingSettings;
  readonly references: ReferenceSchemas;

  constructor(
    readonly io: Context['io'],
    readonly codecs: Codecs,
    readonly converterContext: Context['converterContext'],
    readonly isConcise = false,
  ) {
    this.settings = codecs.settings;
    this.references = referenceSchemas(this.settings.references, io);
  }

  refer(model: TypeModel): Schema {
    if (!this.#names.has(model)) {
      const base = baseName(model);
      let name = base;
      for (let count = 2; this.#taken.has(name); count++) name = `${base}${count}`;
      this.#taken.add(name);
      this.#names.set(model, name);
    }
    return { $ref: DEFS + this.#names.get(model) };
  }

  /** A tagged class that has no subclass is that class, unless its tag may be left out. */
  #essenceOf(model: TypeModel): TypeModel {
    const isTagOptional = this.io === 'input' && !this.isConcise;
    if (model.kind !== 'hierarchy' || isTagOptional || !model.own || model.envelope) return model;
    return variantsOf(model).length === 1 ? model.own : model;
  }

  #expand(model: TypeModel): Schema {
    this.#open.add(model);
    const schema = expand(model, this);
    this.#open.delete(model);
    return schema;
  }

  #inlineOrRefer(model: TypeModel): Schema {
    if (isNamed(model) || this.#open.has(model) || this.#names.has(model)) return this.refer(model);
    const schema = this.#expand(model);
    return this.#names.has(model) ? this.refer(model) : schema;
  }

  readonly schemaOf = (model: TypeModel): Schema => {
    const schema = this.#inlineOrRefer(this.#essenceOf(model));
    const standIns = this.references.standIns(model);
    return standIns.length > 0 ? anyOf([schema, ...standIns]) : schema;
  };

  /** The root is spelt out even if it also has a definition, since many tools want its `type` at the top. */
  document(root: TypeModel): { schema: Schema; definitions: [string, Schema][] } {
    const expanded = this.#expand(this.#essenceOf(root));
    const schema = root.kind === 'hierarchy' && expanded.oneOf ? { ...ANY_OBJECT, ...expanded } : expanded;
    const definitions: [string, Schema][] = [];
    // The map grows as it is walked, which takes no stack however long a chain of classes is.
    for (const [model, name] of this.#names) definitions.push([name, this.#expand(model)]);
    return { schema, definitions };
  }
}
