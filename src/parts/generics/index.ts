import { isPlainObject } from '../../../converters/support/values.js';
import { described, invalidType } from '../../../converters/types/form.js';
import type {
  AnyClass,
  HoldsTypeArgument,
  Infer,
  JsonType,
  TypeArgument,
  TypeDescriptor,
} from '../../../converters/types/json-type.js';
import { isClass } from '../../model/context.js';
import { UNDEFINED_TYPE } from '../../model/forms.js';
import { resolveGeneric, resolveParameter } from './scopes.js';

/** In a generic class, stands for the type that `generic()` gives under this name. */
export function typeParameter(name: string): TypeDescriptor<TypeArgument> {
  return described({ kind: 'parameter', name, resolve: resolveParameter });
}

type TypeArguments = Readonly<Record<string, JsonType>>;

/** A generic class with its type parameters filled in. Without `<Page<User>>`, they are `unknown` to the compiler. */
export function generic<Generic extends AnyClass, const Arguments extends TypeArguments>(
  type: Generic,
  typeArguments: Arguments,
): TypeDescriptor<
  HoldsTypeArgument<Infer<Arguments[keyof Arguments]>> extends true ? TypeArgument : Infer<Generic>
>;
/** A generic class with its type parameters filled in: `generic<Page<User>>(Page, { T: User })`. */
export function generic<Value>(type: AnyClass<Value>, typeArguments: TypeArguments): TypeDescriptor<Value>;
export function generic(type: AnyClass, typeArguments: TypeArguments): TypeDescriptor {
  if (type === undefined) return invalidType(UNDEFINED_TYPE);
  if (!isClass(type) || !isPlainObject(typeArguments))
    return invalidType('generic() takes a class and its arguments, as in generic(Page, { T: User })');
  return described({ kind: 'generic', class: type, arguments: typeArguments, resolve: resolveGeneric });
}
