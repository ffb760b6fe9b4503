import { isPlainObject, type PlainObject } from '../../../../converters/support/values.js';
import { quote, suggest } from '../../../../converters/support/wording.js';
import type { Evaluated } from '../evaluated.js';
import type { Check } from '../run.js';
import { allChecks, sizeBound, subschemaTable, type CompileKeyword, type Site } from './keyword.js';
import { compilePattern } from './strings.js';

function sizeOf(value: unknown): number | undefined {
  return isPlainObject(value) ? Object.keys(value).length : undefined;
}

export const maxProperties = sizeBound('at most', 'member', sizeOf);
export const minProperties = sizeBound('at least', 'member', sizeOf);

function requireMembers(names: readonly unknown[], site: Site, message: string): Check {
  const keys = names.map(String);
  return (value, run) => {
    if (!isPlainObject(value)) return true;
    for (const key of keys) {
      if (!Object.hasOwn(value, key) && !run.fail(site, value, message, key)) return false;
    }
    return true;
  };
}

export const required: CompileKeyword = (site) => requireMembers(site.argument as unknown[], site, 'missing');

/** `dependentRequired`, `dependentSchemas`, and `dependencies`, which holds entries of both kinds. */
export const dependencies: CompileKeyword = (site) => {
  const [lists, schemas]: Check[][] = [[], []];
  for (const [key, dependency] of Object.entries(site.argument as PlainObject)) {
    const isAbsentFrom = (value: unknown): boolean => !isPlainObject(value) || !Object.hasOwn(value, key);
    if (Array.isArray(dependency)) {
      const check = requireMembers(dependency, site, `missing; it is required when ${quote(key)} is present`);
      lists.push((value, run) => isAbsentFrom(value) || check(value, run));
    } else {
      const node = site.subschema(dependency);
      schemas.push((value, run, evaluated) => isAbsentFrom(value) || run.demand(node, value, evaluated));
    }
  }
  return allChecks([...lists, ...schemas]);
};

export const propertyNames: CompileKeyword = (site) => {
  const node = site.subschema(site.argument);
  const message = 'the schema allows no member of this name';
  return (value, run) =>
    !isPlainObject(value) ||
    Object.keys(value).every((key) => run.matchesChild(node, key) || run.fail(site, value, message, key));
};

export const properties: CompileKeyword = (site) => {
  const members = subschemaTable(site);
  return (value, run, evaluated) => {
    if (!isPlainObject(value)) return true;
    for (let index = 0; index < members.length; index++) {
      const { key, node } = members[index];
      if (!Object.hasOwn(value, key)) continue;
      evaluated?.add(key);
      if (!run.visit(node, value[key], key)) return false;
    }
    return true;
  };
};

export const patternProperties: CompileKeyword = (site) =>
  allChecks(
    subschemaTable(site).map(({ key: source, node }): Check => {
      const pattern = compilePattern(source, site);
      return (value, run, evaluated) => {
        if (!isPlainObject(value)) return true;
        for (const key of Object.keys(value)) {
          if (!pattern.test(key)) continue;
          evaluated?.add(key);
          if (!run.visit(node, value[key], key)) return false;
        }
        return true;
      };
    }),
  );

function keysOfSibling(site: Site, name: string): string[] {
  return Object.keys(site.sibling(name) ?? {});
}

/** Applies the keyword's schema to each member that is not covered otherwise. */
function otherMembers(site: Site, isCovered: (key: string, evaluated?: Evaluated) => boolean): Check {
  const node = site.subschema(site.argument);
  const declared = keysOfSibling(site, 'properties');
  const messageFor = (key: string) => () => `the schema allows no such member${suggest(key, declared)}`;
  return (value, run, evaluated) => {
    if (!isPlainObject(value)) return true;
    const keys = site.argument === true ? [] : Object.keys(value);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      if (isCovered(key, evaluated)) continue;
      const goesOn =
        site.argument === false
          ? run.fail(site, value, messageFor(key), key)
          : run.visit(node, value[key], key);
      if (!goesOn) return false;
    }
    evaluated?.addAll();
    return true;
  };
}

export const additionalProperties: CompileKeyword = (site) => {
  const declared = new Set(keysOfSibling(site, 'properties'));
  const patterns = keysOfSibling(site, 'patternProperties').map((source) => compilePattern(source, site));
  return otherMembers(site, (key) => declared.has(key) || patterns.some((pattern) => pattern.test(key)));
};

export const unevaluatedProperties: CompileKeyword = (site) =>
  otherMembers(site, (key, evaluated) => evaluated!.has(key));
