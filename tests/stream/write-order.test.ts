import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { JsonSerializer, unknown } from 'jsonloom';
import { readJsonFile, writeJsonFile, writeJsonFileStream, writeJsonFileSync } from 'jsonloom/node';
import { serializeAsync, serializeStream } from 'jsonloom/stream';
import { failureOf, pause, scratchFolder } from './support.js';

let mockNullDevice: string | undefined;
jest.mock('node:os', () =>
  Object.defineProperty({ ...jest.requireActual('node:os') }, 'devNull', { get: () => mockNullDevice }),
);

const inFolder = scratchFolder();
const contentOf = (name: string) => fs.readFileSync(inFolder(name), 'utf8');
const listing = () => fs.readdirSync(inFolder()).sort();
const onPosix = process.platform === 'win32' ? test.skip : test;
const failure = (code: string) => Object.assign(new Error(code), { code });

const writers: [string, (path: string | URL, items: unknown[], options?: object) => Promise<void>][] = [
  ['writeJsonFile', writeJsonFile],
  ['writeJsonFileSync', async (...args) => writeJsonFileSync(...args)],
  ['writeJsonFileStream', writeJsonFileStream],
];

function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

afterEach(() => jest.restoreAllMocks());

describe.each(writers)('after %s', (_, first) => {
  const LARGE = ['x'.repeat(1_000_000)];

  test.each(writers)('%s wins', async (_, second) => {
    const path = inFolder('a.json');
    await Promise.all([first(path, LARGE), second(pathToFileURL(path), ['newer'])]);
    expect([contentOf('a.json'), listing()]).toEqual(['["newer"]', ['a.json']]);
  });

  onPosix.each(writers)('%s wins through links', async (_, second) => {
    fs.symlinkSync('.', inFolder('here'));
    fs.symlinkSync('a.json', inFolder('link'));
    await Promise.all([first(inFolder('a.json'), LARGE), second(inFolder('here/link'), ['newer'])]);
    expect(contentOf('a.json')).toBe('["newer"]');
  });

  test.each(writers)('a %s that fails leaves the earlier value', async (_, second) => {
    const path = inFolder('a.json');
    await Promise.all([first(path, ['older']), failureOf(second(path, [NaN]))]);
    expect(contentOf('a.json')).toBe('["older"]');
  });

  onPosix('neither a link nor an array that is changed has an effect', async () => {
    fs.symlinkSync('a.json', inFolder('link'));
    const items = [1];
    const writing = first(inFolder('link'), items);
    items.length = 0;
    fs.unlinkSync(inFolder('link'));
    fs.symlinkSync('b.json', inFolder('link'));
    await writing;
    expect([contentOf('a.json'), listing()]).toEqual(['[1]', ['a.json', 'link']]);
  });
});

test.each(['before', 'after'])(
  'a blocking write wins when it comes just %s an earlier rename',
  async (moment) => {
    const path = inFolder('a.json');
    const { rename } = fs;
    jest.spyOn(fs, 'rename').mockImplementation((from, to, done) => {
      setImmediate(() => {
        if (moment === 'before') writeJsonFileSync(path, 'newer');
        rename(from, to, (error) => {
          if (moment === 'after') writeJsonFileSync(path, 'newer');
          done(error);
        });
      });
    });
    await writeJsonFile(path, 'older');
    expect([contentOf('a.json'), listing()]).toEqual(['"newer"', ['a.json']]);
  },
);

test.each(writers)('%s does not wait for a stream that stalls, and outlasts it', async (_, write) => {
  const { open, opened } = gate();
  async function* stalling() {
    yield await opened;
  }
  const streaming = writeJsonFileStream(inFolder('a.json'), stalling());
  await write(inFolder('a.json'), ['newer']);
  open('older');
  await streaming;
  expect([contentOf('a.json'), listing()]).toEqual(['["newer"]', ['a.json']]);
});

test('two copies of the library keep one order', async () => {
  let other;
  await jest.isolateModulesAsync(async () => void (other = await import('jsonloom/node')));
  const writing = writeJsonFile(inFolder('a.json'), 'older');
  other.writeJsonFileSync(inFolder('a.json'), 'newer');
  await writing;
  expect([other.writeJsonFile === writeJsonFile, contentOf('a.json')]).toEqual([false, '"newer"']);
});

describe('a named pipe', () => {
  function makePipe() {
    execFileSync('mkfifo', [inFolder('pipe')]);
    return inFolder('pipe');
  }

  onPosix('gets every write, in order', async () => {
    const path = makePipe();
    const reader = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const writes = [writeJsonFile(path, 1), writeJsonFile(path, 2)];
    writeJsonFileSync(path, 3);
    await Promise.all([...writes, writeJsonFileStream(path, [4]), writeJsonFile(path, 5)]);
    expect(fs.readFileSync(reader, 'utf8')).toBe('123[4]5');
    fs.closeSync(reader);
  });

  onPosix('takes more than it can hold, from a reader in the same process that comes late', async () => {
    const [path, value] = [makePipe(), 'x'.repeat(500_000)];
    const [, read] = await Promise.all([
      writeJsonFile(path, value),
      pause(10).then(() => readJsonFile(String, path)),
    ]);
    expect(read).toBe(value);
  });

  onPosix('without a reader can be aborted, and refuses a blocking write behind a stream', async () => {
    const [path, controller] = [makePipe(), new AbortController()];
    const streaming = writeJsonFileStream(path, [1], { signal: controller.signal });
    expect(() => writeJsonFileSync(path, 2)).toThrow('a blocking write cannot wait for it');
    await pause(10);
    controller.abort('stop');
    expect(await failureOf(streaming)).toBe('stop');
  });

  // A pipe stands in for each device, since a faulty writer that runs as root would replace the machine's own.
  onPosix('as the null device takes any write at any time', async () => {
    const path = (mockNullDevice = fs.realpathSync(makePipe()));
    const reader = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    await Promise.all(writers.toReversed().map(([, write]) => write(path, [1])));
    expect(fs.readFileSync(reader, 'utf8')).toBe('[1][1][1]');
    expect(fs.statSync(path).isFIFO()).toBe(true);
    fs.closeSync(reader);
  });

  onPosix('that is full gives a write its own failure, also when a later one completes it', async () => {
    const path = makePipe();
    const reader = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    jest.spyOn(fs, 'writeSync').mockImplementation(() => {
      throw failure('ENOSPC');
    });
    const writing = writeJsonFile(path, 1);
    expect(() => writeJsonFileSync(path, 2)).toThrow('ENOSPC');
    await expect(writing).rejects.toMatchObject({ code: 'ENOSPC' });
    fs.closeSync(reader);
  });
});

test('documents for one Node writable do not mix', async () => {
  let written = '';
  const destination = new Writable({ write: (chunk, _, done) => ((written += chunk), setImmediate(done)) });
  const values = ['a'.repeat(200_000), 'b', 'c'.repeat(200_000)];
  await Promise.all(values.map((value) => serializeAsync(value, destination)));
  expect(written.replace(/(\w)\1*/g, '$1')).toBe('"a""b""c"');
});

describe.each(writers)('%s', (name, write) => {
  /** Makes the first `times` renames fail. */
  function refuseRenames(code: string, times: number) {
    const method = name.endsWith('Sync') ? 'renameSync' : 'rename';
    const original = fs[method] as (...args) => void;
    return jest.spyOn(fs, method).mockImplementation((...args) => {
      if (times-- > 0) throw failure(code);
      original(...args);
    });
  }

  test.each(['EPERM', 'EACCES', 'EBUSY'])('tries a rename again after a passing %s', async (code) => {
    refuseRenames(code, 2);
    await write(inFolder('a.json'), [1]);
    expect([contentOf('a.json'), listing()]).toEqual(['[1]', ['a.json']]);
  });

  test.each([
    ['EPERM', 8],
    ['EIO', 1],
  ])('gives up on a lasting %s after %d tries', async (code, tries) => {
    fs.writeFileSync(inFolder('a.json'), 'old');
    const rename = refuseRenames(code, Infinity);
    await expect(write(inFolder('a.json'), [1])).rejects.toMatchObject({ code });
    expect([rename.mock.calls.length, contentOf('a.json'), listing()]).toEqual([tries, 'old', ['a.json']]);
  });

  describe.each(['a.json', 'a.jsonl', 'a.json5'])('to %s with an encoding', (file) => {
    test.each([
      [['é'], { encoding: 'latin1' }, true],
      [[{ é: 1 }], { serializer: new JsonSerializer({ encoding: 'shift_jis' }) }, true],
      [['a'], { encoding: 'utf-16le' }, false],
    ])('refuses %j, which would read back differently', async (items, options, advisesEscape) => {
      fs.writeFileSync(inFolder(file), 'old');
      const { name, issues } = await failureOf(write(inFolder(file), items, options));
      expect([name, issues[0].code, contentOf(file), listing()]).toEqual([
        'JsonMappingError',
        'encoding',
        'old',
        [file],
      ]);
      expect(issues[0].message.includes("escape: 'ascii'")).toBe(advisesEscape);
    });

    test.each([
      [['a'], { encoding: 'latin1' }],
      [[{ é: 'é' }], { encoding: 'latin1', escape: 'ascii' as const }],
      [['é'], { encoding: 'UTF8' }],
    ])('writes %j with %j', async (items, options) => {
      await write(inFolder(file), items, options);
      expect(await readJsonFile([unknown()], inFolder(file), options)).toEqual(items);
    });
  });
});

test('streams refuse what their encoding would read back differently', async () => {
  const write = jest.fn();
  const writing = serializeAsync('é', new WritableStream({ write }), { encoding: 'latin1' });
  await expect(writing).rejects.toThrow('would read back differently');
  expect(write).not.toHaveBeenCalled();
  const textOf = (items, encoding) => new Response(serializeStream(items, { encoding })).text();
  await expect(textOf(['a', 'é'], 'latin1')).rejects.toThrow('$[1]: the output is UTF-8');
  await expect(textOf([], 'utf-16')).rejects.toThrow('would read back differently');
});
