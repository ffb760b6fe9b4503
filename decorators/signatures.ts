// Types only. Under standard decorators the second argument is a context; under legacy ones it is the key.
import type { AnyClass, Infer, JsonType, TypeDescriptor } from '../converters/types/json-type.js';
import type { FieldCheck } from './field-check.js';
import type { JsonMemberOptions, StandardValidator } from './options.js';

type Site = string | symbol | { readonly kind: 'field' | 'accessor' | 'getter' | 'setter' };

/** The index signature lets a key reach private and protected fields. */
type FieldOf<Target, At> = At extends string | symbol
  ? (Target & { [key: string | symbol]: unknown })[At]
  : At extends { readonly access: { get(owner: never): infer Value } }
    ? Value
    : At extends { readonly access: { set(owner: never, value: infer Value): void } }
      ? Value
      : unknown;

type OwnerOf<Target, At> = At extends { readonly access: { has(owner: infer Owner): boolean } }
  ? Owner
  : Target;

type IsReadonly<Owner, Key> = Key extends keyof Owner
  ? (<T>() => T extends Pick<Owner, Key> ? 1 : 2) extends <T>() => T extends Readonly<Pick<Owner, Key>>
      ? 1
      : 2
    ? true
    : false
  : false;

type IsGetterOnly<Target, At, Descriptor> = At extends { readonly kind: 'getter'; readonly name: infer Key }
  ? IsReadonly<OwnerOf<Target, At>, Key>
  : Descriptor extends PropertyDescriptor
    ? IsReadonly<Target, At>
    : false;

/**
 * A signature that no decorator call can match. The compiler infers a factory's type parameters from the
 * decorator that it expects there, and this is how options learn the member's type and its class.
 */
interface PlaceHint<Target, At> {
  (target: Target, site: At, ...unmatched: [never, never]): void;
}

/** What `@JsonMember(type)` gives: it compiles only on a member that the type fits. */
export interface CheckedDecorator<
  Declared,
  MayBeAbsent,
  HintTarget = unknown,
  HintAt = unknown,
> extends PlaceHint<HintTarget, HintAt> {
  <Target, At extends Site, Descriptor = undefined>(
    target: Target,
    site: At &
      NoInfer<FieldCheck<Declared, FieldOf<Target, At>, MayBeAbsent, IsGetterOnly<Target, At, Descriptor>>>,
    descriptor?: Descriptor,
  ): void;
}

/** What `@JsonMember()` gives without a type, when there is nothing to check. */
export interface UncheckedDecorator<HintTarget = unknown, HintAt = unknown> extends PlaceHint<
  HintTarget,
  HintAt
> {
  (target: unknown, site: Site, descriptor?: unknown): void;
}

/** A method's parameters are compared both ways, so a callback may name a class where none could be inferred. */
type Options<Value, Owner> = Omit<
  JsonMemberOptions<Value>,
  'type' | 'default' | 'omit' | 'validate' | 'flatten'
> & {
  /**
   * The members of this object stand among its owner's in JSON, each with `prefix` before its JSON name. An optional
   * one is absent when all its keys are.
   */
  readonly flatten?: Value extends string | number | boolean | bigint | Date
    ? false
    : JsonMemberOptions['flatten'];
  /** Used when the member is absent: a value, which is copied for each instance, or a function. */
  readonly default?: Value | (() => Value);
  /** When to leave the member out on writing. `'default'` compares with `default`, else the initial value. */
  readonly omit?: 'null' | 'default' | { omit(value: Value, owner: Owner): boolean }['omit'];
  /** Checks the value read: `true` accepts it, and a string is the message of the issue. */
  readonly validate?: { validate(value: Value): boolean | string }['validate'] | StandardValidator;
};

/** Captures which options are given, and `optional`, while an unknown option is still an error. */
type Given<Names extends keyof JsonMemberOptions, Optional> = { readonly [Name in Names]?: unknown } & {
  readonly optional?: Optional;
};

type MayBeAbsent<Names, Optional> = true extends Optional
  ? true
  : [Extract<Names, 'default' | 'readOnly' | 'groups'>] extends [never]
    ? false
    : true;

/** A type known only as `JsonType` cannot be checked. */
type DecoratorFor<T, Absent, Target, At> = JsonType extends T
  ? UncheckedDecorator<Target, At>
  : CheckedDecorator<Infer<T>, Absent, Target, At>;

type Present<Field> = Exclude<Field, undefined>;

/** The call forms of `JsonMember`. */
export interface JsonMemberDecorator {
  (target: unknown, site: Site, descriptor?: unknown): void;
  <
    const T extends JsonType,
    Target,
    At,
    Names extends keyof JsonMemberOptions = never,
    Optional extends boolean = false,
  >(
    type: T,
    options?: Options<NoInfer<Infer<T>>, NoInfer<OwnerOf<Target, At>>> & Given<Names, Optional>,
  ): DecoratorFor<T, MayBeAbsent<Names, Optional>, Target, At>;
  <
    Target,
    At,
    const T extends JsonType = JsonType,
    Names extends keyof JsonMemberOptions = never,
    Optional extends boolean = false,
  >(
    options?: { readonly type?: T } & Options<
      NoInfer<JsonType extends T ? Present<FieldOf<Target, At>> : Infer<T>>,
      NoInfer<OwnerOf<Target, At>>
    > &
      Given<Names, Optional>,
  ): DecoratorFor<T, MayBeAbsent<Names, Optional>, Target, At>;
}

type PrimitiveFor<Value> =
  | (string extends Value ? StringConstructor : never)
  | (number extends Value ? NumberConstructor : never)
  | (boolean extends Value ? BooleanConstructor : never)
  | (bigint extends Value ? BigIntConstructor : never);

type Converting<Value> = { fromJson(...args: never): Value };

/** The types that read as a `Value`. What a thunk returns is not checked. */
export type TypeFor<Value> = unknown extends Value
  ? JsonType
  : | PrimitiveFor<Value>
    | TypeDescriptor<Value>
    | Converting<Value>
    | AnyClass<Value | Converting<Value>>
    | (Value extends readonly (infer Item)[] ? readonly TypeFor<Item>[] : never);

/** Members by property name, each a type or options. Names that are not public are allowed, and not checked. */
export type MemberTable<Instance> = {
  readonly [Key in keyof Instance]?:
    | TypeFor<Present<Instance[Key]>>
    | (Options<Present<Instance[Key]>, Instance> & {
        readonly type?: TypeFor<Present<Instance[Key]>>;
        /** Keeps a class, which has a `name`, from passing for options. */
        readonly prototype?: never;
      });
} & Readonly<Record<string, unknown>>;
