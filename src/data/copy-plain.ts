import { publicly, type Wording } from '../../converters/support/public-wording.js';
import { setOwn, type PlainObject } from '../../converters/support/values.js';
import { JsonError, JsonLimitError, JsonMappingError } from '../errors/errors.js';
import { createIssue } from '../errors/issue.js';
import { report } from '../errors/report.js';
import { isContainer } from './containers.js';
import { withDroppedLiteral } from './dropped-literals.js';
import { depthMessage } from './limits.js';
import { plainOf } from './plain-of.js';
import { unreadableMessage } from './unreadable.js';

export type Refuse = (code: string, message: Wording) => never;

interface OpenCopy {
  readonly original: PlainObject;
  readonly copy: PlainObject | unknown[];
  /** Absent for an array. */
  readonly keys: string[] | undefined;
  readonly length: number;
  index: number;
}

/**
 * Copies arrays and plain objects, to any depth, and passes every other value through `mapLeaf`. A `JsonNode`
 * stands for its data, and a member that is `undefined` is left out. It refuses cycles, with their path.
 */
export function copyPlain(
  root: unknown,
  mapLeaf: (leaf: unknown, refuse: Refuse) => unknown,
  { maxDepth, source }: { readonly maxDepth: number; readonly source?: string | undefined },
): unknown {
  const stack: OpenCopy[] = [];
  const ancestors = new Set<object>();

  const refuse = (code: string, message: Wording, cause?: unknown): never => {
    const segments = stack.map(({ keys, index }) => keys?.[index] ?? index);
    const errorClass = code.startsWith('max-') ? JsonLimitError : JsonMappingError;
    throw report(errorClass, [createIssue(code, message, segments)], {
      activity: 'writing JSON',
      source,
      cause,
    });
  };

  function begin(given: unknown): unknown {
    if (typeof given !== 'object') return mapLeaf(given, refuse);
    const value = plainOf(given);
    if (!isContainer(value)) return mapLeaf(value, refuse);
    if (ancestors.has(value)) refuse('cycle', publicly('the value contains itself'));
    if (stack.length >= maxDepth) refuse('max-depth', depthMessage(maxDepth));
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    const copy = keys ? {} : [];
    ancestors.add(value);
    stack.push({
      original: value as PlainObject,
      copy,
      keys,
      length: (keys ?? (value as [])).length,
      index: -1,
    });
    return copy;
  }

  function copyAll(): unknown {
    const result = begin(root);
    while (stack.length > 0) {
      const open = stack[stack.length - 1];
      const { original, copy, keys } = open;
      const index = ++open.index;
      if (index === open.length) {
        ancestors.delete(original);
        stack.pop();
      } else if (keys) {
        const member = original[keys[index]];
        if (member !== undefined)
          setOwn(copy as PlainObject, keys[index], begin(withDroppedLiteral(original, keys[index], member)));
      } else {
        (copy as unknown[]).push(begin(withDroppedLiteral(original, index, original[index])));
      }
    }
    return result;
  }

  try {
    return copyAll();
  } catch (thrown) {
    if (thrown instanceof JsonError) throw thrown;
    return refuse('accessor', unreadableMessage(thrown), thrown);
  }
}
