import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';
import { attempt, call, closeAfter, type Steps } from './steps.js';

type Fill = (file: number) => Steps<void>;

const PERMISSION_BITS = 0o7777;
const OWNER_ONLY = 0o600;
// Keeps the temporary name within the usual limit of 255 bytes.
const LONGEST_NAME_KEPT = 48;

// `path.join` would fold `..` by the text, which is wrong after a link to a directory.
function beside(path: string, name: string): string {
  return isAbsolute(name) ? name : dirname(path) + sep + name;
}

/** The file that `path` leads to. Unlike `realpath`, it also follows a link whose target is yet to be made. */
function* followLinks(path: string): Steps<string> {
  const target = yield* attempt(call('readlink', path), 'EINVAL', 'ENOENT', 'UNKNOWN');
  return target === undefined ? path : yield* followLinks(beside(path, target));
}

function* copyPermissions(file: number, { uid, gid, mode }: Stats): Steps<void> {
  // Only root may give a file away, but a member of the group may keep that. Both clear the set-id bits.
  yield* attempt(call('fchown', file, -1, gid));
  yield* attempt(call('fchown', file, uid, -1));
  yield* attempt(call('fchmod', file, mode & PERMISSION_BITS), 'ENOSYS', 'ENOTSUP', 'EPERM');
}

/** Makes a rename durable. Windows and some file systems cannot do that for a directory. */
function* syncDirectory(path: string): Steps<void> {
  const directory = yield* attempt(call('open', path, 'r'), 'EACCES', 'EISDIR', 'EPERM');
  if (directory === undefined) return;
  yield* closeAfter(directory, (file) => attempt(call('fsync', file), 'EBADF', 'EINVAL', 'ENOTSUP', 'EPERM'));
}

/** Gives the file at `path` the content that `fill` writes, all of it or none. */
export function* replaceFile(path: string, fill: Fill, signal?: AbortSignal): Steps<void> {
  signal?.throwIfAborted();
  const old = yield* attempt(call('stat', path), 'ENOENT');
  // A pipe or a device has no content to keep, and a rename would replace the device itself.
  if (old && !old.isFile()) return yield* closeAfter(yield* call('open', path, 'w'), fill);
  // A rename asks only the directory, so it would overwrite a file that is marked read-only.
  if (old) yield* call('access', path, constants.W_OK);

  const target = yield* followLinks(path);
  yield* call('access', dirname(target), constants.W_OK);
  const name = basename(target).slice(0, LONGEST_NAME_KEPT);
  const temporary = beside(target, `.${name}.${randomBytes(6).toString('hex')}.tmp`);
  const opened = yield* call('open', temporary, 'wx', old && OWNER_ONLY);
  try {
    yield* closeAfter(opened, function* (file) {
      yield* fill(file);
      if (old) yield* copyPermissions(file, old);
      yield* call('fsync', file);
    });
    signal?.throwIfAborted();
    yield* call('rename', temporary, target);
  } catch (error) {
    yield* attempt(call('unlink', temporary));
    throw error;
  }
  yield* syncDirectory(dirname(target));
}
