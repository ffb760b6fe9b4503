import type { Codecs, Reading, Writing } from '../codec/codec.js';
import { reachableFrom } from '../model/analysis.js';
import type { TypeModel } from '../model/types.js';

import { skipSpace, type Cursor } from './bytes-in/cursor.js';
import { ByteReader, isReadDirectly, type ReadFunction } from './bytes-in/reader.js';
import { discard } from './bytes-out/sink.js';
import type { WriteFunction } from './bytes-out/values.js';
import { ByteWriter } from './bytes-out/writer.js';
import { HybridCodecs } from './hybrid.js';
import type { PlainFunction } from './plain/route.js';

/** Generated code met an issue. It does not know where or why: the codecs must go over the same input to say. */
export const GAVE_UP = Symbol('gave up');

let hostAllowsCode: boolean | undefined;
let isSinkBusy = false;

function tryGenerating(): boolean {
  try {
    return new Function('return true')() === true;
  } catch {
    return false;
  }
}

/** Generated code reads `plain.name` without asking whether the key is its own. */
function isPrototypePolluted(): boolean {
  for (const key in Object.prototype) return key !== undefined;
  return false;
}

/** The generators for one set of options. */
export class Compiler {
  readonly codecs: HybridCodecs;
  readonly byteReader: ByteReader;
  readonly byteWriter: ByteWriter;

  constructor(codecs: Codecs) {
    this.codecs = new HybridCodecs(codecs);
    this.byteReader = new ByteReader(this.codecs.reader);
    this.byteWriter = new ByteWriter(this.codecs.writer);
  }
}

/** The fast routes of one root type. Each is generated when it is first taken, and may give `GAVE_UP`. */
export class Routes {
  /** Whether reading straight from bytes pays. Versioned data is parsed into plain objects in any case. */
  readonly readsBytes: boolean;
  readonly writes: boolean;
  #readPlain: PlainFunction<Reading> | undefined;
  #writePlain: PlainFunction<Writing> | undefined;
  #readBytes: ReadFunction | undefined;
  #writeBytes: WriteFunction | undefined;

  constructor(
    readonly model: TypeModel,
    readonly compiler: Compiler,
  ) {
    this.readsBytes =
      isReadDirectly(model) &&
      !reachableFrom(model).some((each) => each.kind === 'object' && each.versioning);
    this.writes = compiler.codecs.settings.references === 'error';
  }

  readPlain(plain: unknown, reading: Reading): unknown {
    const read = (this.#readPlain ??= this.compiler.codecs.reader.functions.of(this.model));
    try {
      return isPrototypePolluted() ? GAVE_UP : read(plain, reading, 0);
    } catch {
      return GAVE_UP;
    }
  }

  writePlain(value: unknown, writing: Writing): unknown {
    const write = (this.#writePlain ??= this.compiler.codecs.writer.functions.of(this.model));
    try {
      return write(value, writing, 0);
    } catch {
      return GAVE_UP;
    }
  }

  /** Reads strict JSON in UTF-8: one value from `start`, which with any white space after it reaches `end`. */
  readBytes(cursor: Cursor, start: number, end: number): unknown {
    const read = (this.#readBytes ??= this.compiler.byteReader.root(this.model));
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
  get canWriteBytes(): boolean {
    return this.writes && !isSinkBusy;
  }

  /** Writes compact JSON in UTF-8, and gives what `take` makes of the buffer. */
  writeBytes<Result>(
    value: unknown,
    writing: Writing,
    take: (end: number) => Result,
  ): Result | typeof GAVE_UP {
    const write = (this.#writeBytes ??= this.compiler.byteWriter.functions.of(this.model));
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

/** `undefined` where no code may be generated, and where references, which the codecs keep, are preserved. */
export function createCompiler(codecs: Codecs): Compiler | undefined {
  const { codegen, references } = codecs.settings;
  return codegen && references !== 'preserve' && (hostAllowsCode ??= tryGenerating())
    ? new Compiler(codecs)
    : undefined;
}
