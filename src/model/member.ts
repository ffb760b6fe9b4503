import type { Naming } from '../../converters/support/options.js';
import {
  ANYTHING,
  BOOLEAN,
  choice,
  either,
  optionIssues,
  FUNCTION,
  listOf,
  NUMBER,
  STRING,
  type Rules,
} from '../../converters/support/option-rules.js';
import { suggest } from '../../converters/support/wording.js';
import type { JsonMemberOptions } from '../../decorators/options.js';
import { isNullable } from './analysis.js';
import { isClass, type ModelContext } from './context.js';
import { defaultMaker, equalsDefault } from './defaults.js';
import { renamed } from './names.js';
import type { Initial, MemberModel, Slot, TypeModel } from './types.js';
import { notATypeMessage } from './unmapped.js';

const MEMBER_RULES: Rules = {
  type: ANYTHING,
  name: STRING,
  aliases: listOf(STRING),
  optional: BOOLEAN,
  default: ANYTHING,
  omit: either(choice('null', 'default'), FUNCTION),
  readOnly: BOOLEAN,
  writeOnly: BOOLEAN,
  groups: listOf(STRING),
  order: NUMBER,
  validate: either(FUNCTION, {
    expected: 'a Standard Schema',
    accepts: (value) => '~standard' in Object(value),
  }),
  description: STRING,
};

/** A member of a class or a shape, before the serializer's options are applied to it. */
export interface MemberDraft {
  readonly slot: Slot;
  /** Its name before `naming`. */
  readonly propertyName: string;
  readonly options: JsonMemberOptions;
  readonly type: TypeModel;
  readonly gettable: boolean;
  /** Whether some, or every, way to create the instance takes it as an argument. */
  readonly argumentOf?: 'some' | 'the only' | undefined;
  readonly initial: () => Initial;
}

/** Options that other libraries have, and how each is said here. */
const FOREIGN_OPTIONS = new Map([
  ['required', 'a member is required unless it has optional: true'],
  ['nullable', 'write the type as nullable(T)'],
  ['converter', 'give the converter as the type'],
]);

/** Whether an enum, or a table of members, stands where a type should, and so was taken for options. */
export function isMisplacedType(options: object): boolean {
  const keys = Object.keys(options);
  if (keys.some((key) => Object.hasOwn(MEMBER_RULES, key) || FOREIGN_OPTIONS.has(key))) return false;
  return keys.length > 1 || (isClass(Object.values(options)[0]) && !suggest(keys[0], ['type']));
}

function memberOptionIssues(options: object): string[] {
  if (isMisplacedType(options)) return [notATypeMessage(options)];
  return Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    const instead = FOREIGN_OPTIONS.get(name);
    return instead ? `unknown option "${name}"; ${instead}` : optionIssues({ [name]: value }, MEMBER_RULES);
  });
}

/** The options if they are sound. Otherwise it records why, and gives none, so that the build can go on. */
export function checkedOptions(
  options: JsonMemberOptions,
  label: string,
  context: ModelContext,
): JsonMemberOptions {
  const issues = memberOptionIssues(options);
  if (options.readOnly && options.writeOnly)
    issues.push('it is both readOnly and writeOnly; to leave it out use @JsonIgnore()');
  for (const issue of issues) context.refuse(label, issue);
  return issues.length === 0 ? options : {};
}

export function jsonNameOf(
  propertyName: string,
  options: JsonMemberOptions,
  naming: Naming | undefined,
): string {
  return options.name ?? renamed(propertyName, naming);
}

/** What the member holds after reading when it is absent, before any rule for omitted nulls. */
function absentValue({ options, argumentOf, initial }: MemberDraft): Initial {
  if (typeof options.default === 'function') return { known: false };
  if (options.default !== undefined) return { known: true, value: options.default };
  return argumentOf === 'the only' ? { known: true, value: undefined } : initial();
}

function nullOmitter(draft: MemberDraft, reads: boolean): MemberModel['omit'] {
  const isNull = (value: unknown): boolean => value === null;
  if (!reads) return isNull;
  if (!isNullable(draft.type) && !draft.options.optional) return undefined;
  const absent = absentValue(draft);
  return absent.known && (absent.value ?? null) === null ? isNull : undefined;
}

function defaultOmitter({ options, slot, initial }: MemberDraft, context: ModelContext): MemberModel['omit'] {
  const makeDefault = defaultMaker(options);
  if (makeDefault) return (value) => equalsDefault(value, makeDefault());
  const start = initial();
  if (start.known && start.value !== undefined) return (value) => equalsDefault(value, start.value);
  context.refuse(slot.label, "omit: 'default' has no initial value to compare with; give it a default");
  return undefined;
}

function omitterOf(draft: MemberDraft, reads: boolean, context: ModelContext): MemberModel['omit'] {
  const { omit } = draft.options;
  const forNull = omit === 'null' || context.settings.omitNulls ? nullOmitter(draft, reads) : undefined;
  let forValue: MemberModel['omit'];
  if (omit === 'default') forValue = defaultOmitter(draft, context);
  else if (typeof omit === 'function') forValue = omit as MemberModel['omit'];
  return forNull && forValue
    ? (value, owner) => forNull(value, owner) || forValue(value, owner)
    : (forNull ?? forValue);
}

export function memberOf(
  draft: MemberDraft,
  index: number,
  naming: Naming | undefined,
  context: ModelContext,
): MemberModel {
  const { settings } = context;
  const { slot, options, type } = draft;
  const isSelected = options.groups?.some((group) => settings.groups.includes(group)) ?? true;
  const isComputed = !slot.assignable && !draft.argumentOf;
  const reads = isSelected && !options.readOnly && !isComputed;
  const writes = isSelected && !options.writeOnly && draft.gettable && !(isComputed && settings.omitGetters);
  const nullable = isNullable(type);
  return {
    key: slot.key,
    label: slot.label,
    access: slot.access,
    assignable: slot.assignable,
    index,
    name: jsonNameOf(draft.propertyName, options, naming),
    aliases: options.aliases ?? [],
    type,
    options: options as MemberModel['options'],
    reads,
    writes,
    required: reads && !options.optional && !('default' in options) && settings.missingMembers === 'error',
    nullIsAbsent:
      !nullable &&
      (settings.nullAsAbsent === 'always' || (settings.nullAsAbsent === 'optional' && !!options.optional)),
    absentIsNull: reads && nullable && (settings.omitNulls || options.omit === 'null'),
    makeDefault: defaultMaker(options),
    omit: writes ? omitterOf(draft, reads, context) : undefined,
    initial: draft.initial,
  };
}
