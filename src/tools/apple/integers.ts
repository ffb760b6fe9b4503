/** A property list holds both signed and unsigned 64-bit integers. */
export function fitsPlist(integer: bigint): boolean {
  return integer >= -(2n ** 63n) && integer < 2n ** 64n;
}

/** That range, in the words of a message. */
export const INTEGER_RANGE = 'an integer from -2^63 to 2^64 - 1';
