import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findDataDir } from '../workloads/index.js';

export const USAGE = `Usage: npm run bench -- [DATA_DIR] [options]

  DATA_DIR           holds twitter.json, citm_catalog.json and canada.json, itself or in bench/;
                     without it, only the generated workloads run
  --suite NAME       core (default), text, startup, memory, migration, layouts, constraints or stream
  --workload A,B     only these workloads
  --operation A,B    only these operations, such as read-bytes
  --contender A,B    only these contenders, and the one that ratios are taken to
  --rounds N         samples of each cell
  --time MS          length of one sample
  --node PATH        measure on this Node
  --no-build         use dist/ as it is, even if the source is newer
  --save             write bench/results/SUITE-nodeMAJOR.json, for bench/report.js`;

export const FILTERS = ['workload', 'operation', 'contender'];

const text = { type: 'string' };
const flag = { type: 'boolean' };
const FLAGS = {
  ...Object.fromEntries([...FILTERS, 'rounds', 'time', 'node'].map((name) => [name, text])),
  suite: { ...text, default: 'core' },
  'no-build': flag,
  save: flag,
  help: flag,
};

function count(values, name) {
  if (values[name] === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} takes a whole number above zero.`);
  return Number(values[name]);
}

/** The stream suite has options of its own, so for it unknown ones are collected in `passedOn`. */
export function readOptions(args) {
  const loose = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const common = {
    ...loose.values,
    node: loose.values.node ?? process.execPath,
    build: !loose.values['no-build'],
  };
  if (common.suite === 'stream') return { ...common, passedOn: withoutOwn(args, loose.tokens) };

  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (positionals.length > 1) throw new Error(`Expected one DATA_DIR, got ${positionals.join(' and ')}.`);
  // npm runs scripts in the package's folder; a relative path means the one the user was in.
  const dataDir = positionals[0] && findDataDir(resolve(process.env.INIT_CWD ?? '', positionals[0]));
  return { ...common, dataDir, rounds: count(values, 'rounds'), time: count(values, 'time') };
}

function withoutOwn(args, tokens) {
  const own = tokens
    .filter(({ name }) => ['suite', 'node', 'no-build'].includes(name))
    .flatMap(({ index, inlineValue }) => (inlineValue === false ? [index, index + 1] : [index]));
  return args.filter((_, index) => !own.includes(index));
}

/** The cells that the filters name. With `keepBaseline`, no contender filter removes a baseline. */
export function selectCells(cells, options, { keepBaseline }) {
  return FILTERS.reduce((selected, filter) => {
    const wanted = options[filter]?.split(',');
    if (!wanted) return selected;
    const known = [...new Set(selected.map((cell) => cell[filter]))];
    const unknown = wanted.find((name) => !known.includes(name));
    if (unknown !== undefined) {
      const hint = filter === 'workload' && !options.dataDir ? ' Others may need DATA_DIR.' : '';
      throw new Error(`No ${filter} "${unknown}" here; there is ${known.join(', ')}.${hint}`);
    }
    const isKept = (cell) => keepBaseline && filter === 'contender' && cell.baseline;
    return selected.filter((cell) => wanted.includes(cell[filter]) || isKept(cell));
  }, cells);
}
