import { Reading } from '../codec/codec.js';
import { populate } from '../codec/populate.js';
import { Cursor } from '../compile/bytes-in/cursor.js';
import { cursorOver } from '../compile/bytes-in/input.js';
import { GAVE_UP, type Routes } from '../compile/compiler.js';
import type { HierarchyModel, ObjectModel } from '../model/types.js';
import { decodeInput, type JsonInput } from '../text/decode.js';
import { parseNative, suitsNative } from '../text/native.js';
import { parseText } from '../text/parser.js';
import type { CallSettings } from './options.js';
import { conclude } from './outcome.js';
import type { Plan } from './plan.js';

/** Plain data, and the text that it was parsed from, if any. */
export interface Source {
  readonly plain: unknown;
  readonly text?: string;
}

function hasNonFiniteLiterals({ syntax }: CallSettings): boolean {
  return syntax === 'json5' || syntax === 'ecmascript';
}

export function parseInput(plan: Plan, input: JsonInput, settings: CallSettings): Source {
  const text = decodeInput(input, settings);
  // Only its literal tells `1e999`, which is an error, from JSON5's `Infinity`.
  const isNative = suitsNative(settings) && !plan.needsLiterals;
  return { plain: isNative ? parseNative(text, settings) : parseText(text, 'literal', settings), text };
}

function startReading(plain: unknown, settings: CallSettings, maxIssues: number): Reading {
  const reading = new Reading(settings.maxDepth, maxIssues, hasNonFiniteLiterals(settings));
  reading.root = plain;
  return reading;
}

function readByCodec(plan: Plan, { plain, text }: Source, settings: CallSettings): unknown {
  const reading = startReading(plain, settings, settings.maxIssues);
  return conclude(reading, () => plan.codec.read(plain, reading), `reading ${plan.name}`, settings, text);
}

/** Generated code gives up at the first issue. The codecs then go over the input again, to say all that is wrong. */
export function readPlain(plan: Plan, source: Source, settings: CallSettings): unknown {
  const { plain } = source;
  const value = plan.routes ? plan.routes.readPlain(plain, startReading(plain, settings, 1)) : GAVE_UP;
  return value === GAVE_UP ? readByCodec(plan, source, settings) : value;
}

function byteRoutes({ routes }: Plan, settings: CallSettings): Routes | undefined {
  return routes?.readsBytes && suitsNative(settings) ? routes : undefined;
}

/** For input that the byte reader gave up on. The generated plain route would only give up again. */
function readInputByCodec(plan: Plan, input: JsonInput, settings: CallSettings): unknown {
  return readByCodec(plan, parseInput(plan, input, settings), settings);
}

export function readInput(plan: Plan, input: JsonInput, settings: CallSettings): unknown {
  const routes = byteRoutes(plan, settings);
  const cursor = routes && cursorOver(input, settings);
  if (!cursor) return readPlain(plan, parseInput(plan, input, settings), settings);
  const value = routes.readBytes(cursor, cursor.position, cursor.end);
  return value === GAVE_UP ? readInputByCodec(plan, input, settings) : value;
}

/** Reads stretches of UTF-8 that each hold one value, with one cursor for all of them. */
export function partReader(
  currentPlan: () => Plan,
  bytes: Uint8Array,
  settings: CallSettings,
): (start: number, end: number) => unknown {
  let cursor: Cursor | undefined;
  return (start, end) => {
    const plan = currentPlan();
    const routes = byteRoutes(plan, settings);
    if (!routes) return readInput(plan, bytes.subarray(start, end), settings);
    const value = routes.readBytes((cursor ??= new Cursor(bytes, settings)), start, end);
    if (value !== GAVE_UP) return value;
    // It has recorded an issue, and a walk allows one.
    cursor = undefined;
    return readInputByCodec(plan, bytes.subarray(start, end), settings);
  };
}

export function readInto(plan: Plan, target: object, { plain, text }: Source, settings: CallSettings): void {
  const reading = startReading(plain, settings, settings.maxIssues);
  const model = plan.model as ObjectModel | HierarchyModel;
  conclude(
    reading,
    () => populate(model, target, plain, plan.codecs, reading),
    `populating ${plan.name}`,
    settings,
    text,
  );
}
