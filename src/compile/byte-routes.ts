import { cached } from '../../converters/support/cached.js';
import type { Writing } from '../codec/codec.js';
import { reachableFrom } from '../model/analysis.js';
import { skipSpace, type Cursor } from './bytes-in/cursor.js';
import { ByteReader, isReadDirectly, type ReadFunction } from './bytes-in/reader.js';
import { discard } from './bytes-out/sink.js';
import type { WriteFunction } from './bytes-out/values.js';
import { ByteWriter } from './bytes-out/writer.js';
import { GAVE_UP, isPrototypePolluted, type PlainRoutes } from './compiler.js';
import type { HybridCodecs } from './hybrid.js';

let isSinkBusy = false;

const readerOf = /* @__PURE__ */ cached((codecs: HybridCodecs) => new ByteReader(codecs.reader));
const writerOf = /* @__PURE__ */ cached((codecs: HybridCodecs) => new ByteWriter(codecs.writer));

/** The generated routes between one root type and UTF-8. Each is generated when it is first taken. */
export class ByteRoutes {
  /** Whether reading straight from bytes pays. Versioned data is parsed into plain objects in any case. */
  readonly reads: boolean;
  /** Whether the last text written had so many non-ASCII characters that decoding it cost more than the route saved. */
  wroteDenseText = false;
  #read: ReadFunction | undefined;
  #write: WriteFunction | undefined;

  constructor(readonly plain: PlainRoutes) {
    const { model } = plain;
    this.reads =
      isReadDirectly(model) &&
      !reachableFrom(model).some((each) => each.kind === 'object' && each.versioning);
  }

  /** Reads strict JSON in UTF-8: one value from `start`, which with any white space after it reaches `end`. */
  read(cursor: Cursor, start: number, end: number): unknown {
    const read = (this.#read ??= readerOf(this.plain.codecs).root(this.plain.model));
    cursor.position = start;
    cursor.lookedAhead = 0;
    try {
      if (isPrototypePolluted()) return GAVE_UP;
      const value = read(cursor, 0);
      if (cursor.position < end) skipSpace(cursor);
      return cursor.position === end ? value : GAVE_UP;
    } catch {
      return GAVE_UP;
    }
  }

  /** False inside a converter or hook of another write, which is using the one buffer. */
  get canWrite(): boolean {
    return this.plain.writes && !isSinkBusy;
  }

  /** Writes compact JSON in UTF-8, and gives what `take` makes of the buffer. */
  write<Result>(value: unknown, writing: Writing, take: (end: number) => Result): Result | typeof GAVE_UP {
    const write = (this.#write ??= writerOf(this.plain.codecs).functions.of(this.plain.model));
    isSinkBusy = true;
    try {
      return take(write(value, 0, writing, 0));
    } catch {
      return GAVE_UP;
    } finally {
      isSinkBusy = false;
      discard();
    }
  }
}
