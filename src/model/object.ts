import type { Class } from '../../converters/types/json-type.js';
import type { Naming } from '../../converters/support/options.js';
import {
  ANYTHING,
  BOOLEAN,
  choice,
  either,
  optionIssues,
  FUNCTION,
  NAMING,
  STRING,
  TABLE,
  type Rules,
} from '../../converters/support/option-rules.js';
import type { Declaration, MemberDeclaration } from '../../decorators/declaration.js';
import { memberOptionsOf } from '../../decorators/options.js';
import type { ModelContext } from './context.js';
import { UNKNOWN } from './converters.js';
import { argumentRole, creatorsOf, hooksOf } from './creators.js';
import { taggingOf } from './hierarchy.js';
import { exampleDecorator, inferType, withAllFields } from './inference.js';
import { initialValue, sampleOf, type Sample } from './initial-values.js';
import { checkedOptions, isMisplacedType, jsonNameOf, memberOf, type MemberDraft } from './member.js';
import { namesOf } from './names.js';
import { classSlot, plainKey, shapeSlot } from './slots.js';
import type { Initial, MemberModel, ObjectModel, Scope, Slot } from './types.js';
import { versioningOf } from './versions.js';

const OBJECT_RULES: Rules = {
  naming: NAMING,
  unknownMembers: choice('ignore', 'error'),
  converter: ANYTHING,
  toJSON: BOOLEAN,
  description: STRING,
  include: choice('decorated', 'all'),
  members: TABLE,
  discriminator: STRING,
  tag: either(STRING, { expected: 'an integer', accepts: Number.isSafeInteger }),
  subtypes: FUNCTION,
  fallback: FUNCTION,
  version: {
    expected: 'a positive integer',
    accepts: (value) => Number.isSafeInteger(value) && (value as number) > 0,
  },
  migrations: TABLE,
};

export function emptyObject(name: string, type: Class | undefined, scope: Scope): ObjectModel {
  return {
    kind: 'object',
    name,
    class: type,
    scope,
    members: [],
    names: { exact: new Map(), folded: new Map() },
    refusesUnknown: false,
    creators: [{ parameters: [], isPlainNew: true, create: () => ({}) }],
    onDeserialized: [],
    onSerializing: [],
  };
}

function membersOf(drafts: MemberDraft[], naming: Naming | undefined, context: ModelContext): MemberModel[] {
  drafts.sort((a, b) => (a.options.order ?? 0) - (b.options.order ?? 0));
  return drafts.map((draft, index) => memberOf(draft, index, naming, context));
}

export function fillShape(
  model: ObjectModel,
  table: object,
  naming: Naming | undefined,
  context: ModelContext,
  where: string,
): void {
  const drafts = Object.entries(table).map(([key, member]): MemberDraft => {
    const slot = shapeSlot(key, where === 'the type' ? key : `${where}.${key}`);
    const declared = memberOptionsOf(member);
    const type =
      'type' in declared
        ? context.resolve(declared.type, model.scope, slot.label)
        : context.refuse(
            slot.label,
            'it has no type; write { type: T }, or shape({ … }) for a nested object',
          );
    const options = checkedOptions(declared, slot.label, context);
    return {
      slot,
      propertyName: key,
      options,
      type,
      gettable: true,
      initial: () => ({ known: true, value: undefined }),
    };
  });
  model.members = membersOf(drafts, naming, context);
  model.refusesUnknown = context.settings.unknownMembers === 'error';
  model.names = namesOf(model, [], context);
}

function draftOf(
  member: MemberDeclaration,
  model: ObjectModel,
  declaration: Declaration,
  sample: () => Sample,
  context: ModelContext,
): MemberDraft {
  const slot = classSlot(model.class!, model.name, member);
  const initial = (): Initial => initialValue(slot, member.isStatic ? { instance: member.owner } : sample());
  const refuse = (issue: string): MemberDraft['type'] => context.refuse(slot.label, issue);
  if (slot.isMethod) refuse('a method cannot be a member; make it a getter');
  if (typeof member.key === 'symbol' && member.options.name === undefined)
    refuse('a symbol has no JSON name; give it a name');
  const inferred = inferType(member, initial, context);
  const refuseUntyped = (): MemberDraft['type'] => {
    // That has its own issue, which says more.
    if (isMisplacedType(member.options)) return UNKNOWN;
    const made = member.isStatic ? undefined : sample();
    const reason = made && !made.instance ? `, and initial values are not seen because ${made.reason}` : '';
    return refuse(`its type is not known${reason}; declare it, as in ${exampleDecorator(member, initial())}`);
  };
  return {
    slot,
    propertyName: plainKey(member),
    options: checkedOptions(member.options, slot.label, context),
    type: inferred ? context.resolve(inferred.type, model.scope, slot.label) : refuseUntyped(),
    gettable: slot.gettable,
    argumentOf: argumentRole(member, declaration),
    initial,
  };
}

function declaredMembers(
  model: ObjectModel,
  declaration: Declaration,
  sample: () => Sample,
  context: ModelContext,
): MemberDeclaration[] {
  if (declaration.options.include !== 'all') return declaration.members;
  const made = sample();
  if (made.instance) return withAllFields(model.class!, declaration, made.instance);
  context.refuse(
    model.name,
    `include: 'all' cannot see the fields because ${made.reason}; declare each member`,
  );
  return declaration.members;
}

function extensionOf(
  model: ObjectModel,
  { extension }: Declaration,
  context: ModelContext,
): Slot | undefined {
  const slots = extension.map((property) => classSlot(model.class!, model.name, property));
  for (const [index, slot] of slots.entries()) {
    if (index > 0) context.refuse(slot.label, `${slots[0].label} already has @JsonExtensionData; keep one`);
    if (model.members.some((member) => member.key === slot.key)) {
      context.refuse(slot.label, 'it is both a member and the extension data; remove @JsonMember');
    }
  }
  return slots[0];
}

export function fillClass(model: ObjectModel, declaration: Declaration, context: ModelContext): void {
  const type = model.class!;
  const issues = optionIssues(declaration.options, OBJECT_RULES);
  for (const issue of issues) context.refuse(model.name, issue);
  const options = issues.length === 0 ? declaration.options : {};
  const naming = options.naming ?? context.settings.naming;
  let made: Sample | undefined;
  const sample = (): Sample => (made ??= sampleOf(type, declaration, context.settings));

  const declared = declaredMembers(model, declaration, sample, context);
  // A legacy decorator on a parameter is given no key.
  if (declared.some((member) => member.key === undefined)) {
    context.refuse(
      model.name,
      'a constructor parameter cannot be decorated; list it in @JsonObject({ members })',
    );
    return;
  }
  const included = declared.filter((member) => !member.ignored);
  const ignored = declared.filter((member) => member.ignored);
  const drafts = [false, true].flatMap((isStatic) =>
    included
      .filter((member) => !member.isStatic === !isStatic)
      .map((member) => draftOf(member, model, declaration, sample, context)),
  );
  model.members = membersOf(drafts, naming, context);
  model.description = options.description;
  model.refusesUnknown = (options.unknownMembers ?? context.settings.unknownMembers) === 'error';
  model.extension = extensionOf(model, declaration, context);
  model.creators = creatorsOf(model, declaration, context);
  model.tagging = taggingOf(type, declaration, model.members, context);
  model.versioning = versioningOf(options, model.name, context);
  model.onDeserialized = hooksOf(declaration.onDeserialized, model, context);
  model.onSerializing = hooksOf(declaration.onSerializing, model, context);
  const ignoredNames = ignored.flatMap((member) => [
    jsonNameOf(plainKey(member), member.options, naming),
    ...(member.options.aliases ?? []),
  ]);
  model.names = namesOf(model, ignoredNames, context);
}
