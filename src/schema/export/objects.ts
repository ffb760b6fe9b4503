import { isNamed } from '../../model/names.js';
import {
  ID_KEY,
  REF_KEY,
  VALUES_KEY,
  VERSION_KEY,
  type MemberModel,
  type ObjectModel,
  type Tagging,
} from '../../model/types.js';
import { caseGuard } from './keys.js';
import { anyOf, both, NOTHING, NULL, valuesSchema, type Context, type Schema } from './schema.js';

/** One thing that an object holds, and the keys that may hold it. */
interface Field {
  readonly names: readonly string[];
  readonly schema: Schema;
  readonly isRequired: boolean;
}

/** Whether reading fails without it. */
export function mustBePresent(member: MemberModel): boolean {
  if (!member.required || member.absentIsNull) return false;
  const initial = member.initial();
  return !initial.known || initial.value === undefined;
}

/** Only where the value is its own JSON. An initial value may differ each time, so it is not stated. */
function defaultOf({ options, type }: MemberModel): unknown {
  const { kind } = type.kind === 'nullable' ? type.inner : type;
  const isPlain = ['string', 'boolean', 'number', 'int', 'literal'].includes(kind);
  const given = options.default;
  return isPlain && (typeof given === 'number' ? Number.isFinite(given) : typeof given !== 'function')
    ? given
    : undefined;
}

function memberField(member: MemberModel, context: Context): Field {
  const isInput = context.io === 'input';
  const isRequired = isInput ? mustBePresent(member) : member.required && !member.omit;
  const value = context.schemaOf(member.type);
  const notes = Object.entries({
    description: member.options.description,
    default: isInput ? defaultOf(member) : undefined,
    readOnly: !member.reads || undefined,
    writeOnly: !member.writes || undefined,
  });
  return {
    names: isInput ? [...new Set([member.name, ...member.aliases])] : [member.name],
    schema: {
      ...(isInput && member.nullIsAbsent && !isRequired ? anyOf([value, NULL]) : value),
      ...Object.fromEntries(notes.filter(([, note]) => note !== undefined)),
    },
    isRequired,
  };
}

function tagField(model: ObjectModel, tagging: Tagging, isImplied: boolean, context: Context): Field {
  const { discriminator, tag, member, isFallback } = tagging;
  const isInput = context.io === 'input';
  const isMapped = member && (isInput ? member.reads : member.writes);
  const held = isMapped ? memberField(member, context) : undefined;
  let schema = valuesSchema([tag]);
  if (isFallback) {
    const isRefused =
      isInput && model.refusesUnknown && !model.extension && !isNamed(model.names, discriminator);
    const anyTag = isInput ? anyOf([{ type: 'string' }, { type: 'number' }]) : {};
    schema = isRefused ? NOTHING : both(anyTag, isInput && held ? held.schema : {});
  }
  return {
    names: [discriminator],
    schema: member?.options.description ? { ...schema, description: member.options.description } : schema,
    isRequired: !isImplied || !!held?.isRequired,
  };
}

function formatFields(model: ObjectModel, isTagImplied: boolean, context: Context): Field[] {
  const { tagging, versioning } = model;
  const isInput = context.io === 'input';
  const fields: Field[] = [];
  if (context.settings.references === 'preserve' && (isInput || model.class))
    fields.push({ names: [ID_KEY], schema: { type: 'string' }, isRequired: !isInput });
  if (tagging) fields.push(tagField(model, tagging, isTagImplied, context));
  // Older versions are read too, but only their migrations know what they hold.
  if (versioning) {
    const { version } = versioning;
    fields.push({
      names: [VERSION_KEY],
      schema: valuesSchema([version]),
      isRequired: !isInput || version > 1,
    });
  }
  return fields;
}

/** The name itself, or else one alias: two would be ambiguous. */
function aliasRule({ names: [name, ...aliases], isRequired }: Field): Schema[] {
  if (aliases.length < (isRequired ? 1 : 2)) return [];
  const present = (key: string): Schema => ({ required: [key] });
  const oneAlias = aliases.length > 1 ? { oneOf: aliases.map(present) } : present(aliases[0]);
  return [
    { anyOf: [present(name), oneAlias, ...(isRequired ? [] : [{ not: { anyOf: aliases.map(present) } }])] },
  ];
}

function otherKeys(model: ObjectModel, fields: readonly Field[], context: Context): Schema {
  const { io, settings } = context;
  if (io === 'output')
    return model.extension || (model.class && settings.runtimeTypes) ? {} : { additionalProperties: false };
  if (model.refusesUnknown && !model.extension) return { additionalProperties: false };
  // Beside the exact name, another spelling is passed over, or refused as unknown.
  const guarded = fields.filter(
    ({ names, isRequired }) => (!isRequired || model.refusesUnknown) && names[0] !== ID_KEY,
  );
  return {
    ...caseGuard(
      guarded.flatMap(({ names }) => names),
      [...model.names.exact.keys()],
      context,
    ),
    ...(settings.references === 'preserve' && {
      not: { anyOf: [{ required: [REF_KEY] }, { required: [VALUES_KEY] }] },
    }),
  };
}

interface Variation {
  /** The class is the declared one, so input without a tag is read as it. */
  readonly isTagImplied?: boolean;
  /** It has more keys than its members, and takes none for another. */
  readonly isPartial?: boolean;
}

export function objectSchema(model: ObjectModel, context: Context, variation: Variation = {}): Schema {
  const members = model.members.filter(
    (member) => (context.io === 'input' ? member.reads : member.writes) && member !== model.tagging?.member,
  );
  const fields = [
    ...formatFields(model, variation.isTagImplied ?? false, context),
    ...members.map((member) => memberField(member, context)),
  ];
  const required = fields.flatMap(({ names, isRequired }) => (isRequired && names.length === 1 ? names : []));
  const rules = fields.flatMap(aliasRule);
  return {
    type: 'object',
    ...(model.description !== undefined && { description: model.description }),
    properties: Object.fromEntries(
      fields.flatMap(({ names, schema }) => names.map((name) => [name, schema])),
    ),
    ...(required.length > 0 && { required }),
    ...(rules.length > 0 && { allOf: rules }),
    ...(!variation.isPartial && otherKeys(model, fields, context)),
  };
}
