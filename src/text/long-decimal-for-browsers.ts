// Stands for `long-decimal.ts` in a bundle for browsers, and leaves every case to the engine.
export class LongDecimal {
  round(): undefined {
    return undefined;
  }
}
