import { HALT, type PendingIssue, type Walk } from '../codec/walk.js';
import { JsonLimitError, JsonMappingError, type JsonError } from '../errors/errors.js';
import { createIssue } from '../errors/issue.js';
import { report } from '../errors/report.js';
import { isStackOverflow } from '../errors/stack-overflow.js';
import { locate } from '../text/locate.js';
import { parseText } from '../text/parser.js';
import type { CallSettings } from './options.js';

const STACK_EXHAUSTED: PendingIssue = {
  code: 'max-depth',
  message: 'nested more deeply than the call stack allows, whatever maxDepth is',
  segments: [],
};

const MOST_PATH_CHARACTERS = 1_000_000;

/** Each issue spells out its path, so a huge key would otherwise be copied for every issue below it. */
function withinPathBudget(issues: readonly PendingIssue[]): readonly PendingIssue[] {
  let total = 0;
  return issues.filter(({ segments }) => {
    if (total > MOST_PATH_CHARACTERS) return false;
    for (const segment of segments) total += String(segment).length;
    return true;
  });
}

function errorOf(walk: Walk, activity: string, settings: CallSettings, text: string | undefined): JsonError {
  const pending = walk.limit ? [walk.limit] : withinPathBudget(walk.issues);
  // `JSON.parse` has no limit on depth. Ours refuses the same text as it does on every other route.
  if (text !== undefined && walk.limit?.code === 'max-depth') parseText(text, 'double', settings);
  const positions =
    text === undefined
      ? []
      : locate(
          text,
          pending.map((issue) => issue.segments),
          settings,
        );
  const issues = pending.map(({ code, message, segments }, index) =>
    createIssue(code, message, segments, positions[index]),
  );
  let stopped = '';
  if (!walk.limit && issues.length < walk.issues.length) stopped = ' (and more, with very long paths)';
  else if (!walk.limit && issues.length >= settings.maxIssues) stopped = ' (stopped at maxIssues)';
  const errorContext = { activity: activity + stopped, source: settings.source, cause: walk.cause };
  return report(walk.limit ? JsonLimitError : JsonMappingError, issues, errorContext);
}

/** Runs a walk by the codecs to its result, or throws what it found. `text` is where to look for lines. */
export function conclude(
  walk: Walk,
  run: () => unknown,
  activity: string,
  settings: CallSettings,
  text?: string,
): unknown {
  try {
    const result = run();
    if (walk.issues.length === 0) return result;
  } catch (thrown) {
    if (isStackOverflow(thrown)) walk.limit = STACK_EXHAUSTED;
    else if (thrown !== HALT) throw thrown;
  }
  throw errorOf(walk, activity, settings, text);
}
