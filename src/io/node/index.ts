export type {
  FileReadOptions,
  FileReadSyncOptions,
  FileWriteOptions,
  FileWriteSyncOptions,
} from './file-options.js';
export { readJsonFile, readJsonFileSync, streamJsonFile } from './read.js';
export { writeJsonFile, writeJsonFileStream, writeJsonFileSync } from './write.js';
