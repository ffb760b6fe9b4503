// Types only: whether a declared type fits a field. A fault is an object type whose key is the message, so that
// the compiler's error shows it.
import type { HoldsTypeArgument } from '../converters/types/json-type.js';

type Fault<Message extends string, Declared, Field> = {
  [Key in Message]: { declared: Declared; field: Field };
};

/** Without `strictNullChecks`, every type admits both. */
type Admits<Field, Empty> = undefined extends string ? false : Empty extends Field ? true : false;

/** The members of the union `Field` that no value of `Declared` has. A field may name a supertype. */
type Unreached<Field, Declared> = Field extends unknown
  ? [Field] extends [Declared]
    ? never
    : [Extract<Declared, Field>] extends [never]
      ? Field
      : Field extends string
        ? never
        : Field extends Iterable<infer Item>
          ? Unreached<Item, ItemOf<Declared>>
          : never
  : never;

type ItemOf<Collection> = Collection extends string
  ? never
  : Collection extends Iterable<infer Item>
    ? Item
    : never;

/** The compiler lets any `number` into a numeric enum; their texts tell the two apart. */
type IsNumberInEnum<Declared, Field> = number extends Field
  ? [Extract<Field, number>] extends [never]
    ? false
    : `${Extract<Declared, number>}` extends `${Extract<Field, number>}`
      ? false
      : true
  : [Declared] extends [readonly (infer Item)[]]
    ? IsNumberInEnum<Item, ItemOf<Field>>
    : false;

type Fits<Declared, Field> = [Declared] extends [Field]
  ? IsNumberInEnum<NonNullable<Declared>, Field> extends true
    ? false
    : true
  : false;

/** Why a declared type is wider than its field. A bare `Array`, `Map` or `Set` has a remedy of its own. */
type TooWide<Declared> =
  unknown extends Holds<Declared>
    ? 'the declared type does not say what it holds: declare [T], mapOf(K, V) or setOf(T)'
    : 'the field is narrower than the declared type: declare enumOf(), literal(), generic<>() or the subclass';

type Holds<Collection> = Collection extends ReadonlyMap<unknown, infer Value> ? Value : ItemOf<Collection>;

type ValueCheck<Declared, Field, OnlyWritten> = [Field, OnlyWritten] extends [Declared, true]
  ? unknown
  : Fits<Declared, Field> extends true
    ? [Unreached<Field, Declared>] extends [never]
      ? unknown
      : Fault<'the field can hold values that the declared type cannot write', Declared, Field>
    : [Field] extends [Declared]
      ? Fault<TooWide<Declared>, Declared, Field>
      : Fault<'the declared type is not the type of the field', Declared, Field>;

type PresentCheck<Declared, Field, OnlyWritten> = unknown extends Declared
  ? Fault<'unknown() reads any JSON: make the field unknown, or declare its type', Declared, Field>
  : [Admits<Field, null>, Admits<Declared, null>, OnlyWritten] extends [true, false, boolean]
    ? Fault<'the field admits null: declare nullable(T)', Declared, Field>
    : [Admits<Field, null>, Admits<Declared, null>, OnlyWritten] extends [false, true, false]
      ? Fault<'the declared type is nullable: add | null to the field', Declared, Field>
      : ValueCheck<Exclude<Declared, null | undefined>, Exclude<Field, null | undefined>, OnlyWritten>;

/** `unknown` if all is well, else a fault. `OnlyWritten` is for a getter with no setter, which may be narrower. */
export type FieldCheck<Declared, Field, MayBeAbsent, OnlyWritten> = 0 extends 1 & Declared
  ? unknown
  : HoldsTypeArgument<Declared> extends true
    ? unknown
    : unknown extends Field
      ? unknown
      : [Admits<Field, undefined>, MayBeAbsent] extends [true, false]
        ? Fault<'the field may be undefined: add optional: true, or a default', Declared, Field>
        : PresentCheck<Declared, Field, OnlyWritten>;
