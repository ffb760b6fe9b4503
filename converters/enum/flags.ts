// Bits are combined as `bigint`, because the operators on numbers stop at 32 bits.

const MOST_COMBINATIONS_LISTED = 256;

export function combine(flags: readonly number[]): number {
  return Number(flags.reduce((bits, flag) => bits | BigInt(flag), 0n));
}

/** The flags that make up `value`, smallest first, or `undefined` if none do. A flag of several bits stands for its parts. */
export function split(value: unknown, largestFirst: readonly number[]): number[] | undefined {
  if (!Number.isSafeInteger(value)) return undefined;
  const bits = BigInt(value as number);
  const parts: number[] = [];
  let missing = bits;
  for (const flag of largestFirst) {
    const flagBits = BigInt(flag);
    if ((flagBits & bits) !== flagBits || (flagBits & missing) === 0n) continue;
    parts.unshift(flag);
    missing &= ~flagBits;
  }
  return missing === 0n ? parts : undefined;
}

/** Every combination, or `undefined` if they are too many to list. */
export function combinations(flags: readonly number[]): number[] | undefined {
  const all = new Set([0]);
  for (const flag of flags) {
    for (const known of [...all]) all.add(combine([known, flag]));
    if (all.size > MOST_COMBINATIONS_LISTED) return undefined;
  }
  return [...all].sort((a, b) => a - b);
}
