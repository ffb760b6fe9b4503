import type { PathSegment } from '../../errors/path.js';

/** The members or items of one value that keywords have been applied to, which `unevaluated…` leaves alone. */
export class Evaluated {
  private isWhole = false;
  private readonly keys = new Set<PathSegment>();

  has(key: PathSegment): boolean {
    return this.isWhole || this.keys.has(key);
  }

  add(key: PathSegment): void {
    if (!this.isWhole) this.keys.add(key);
  }

  addAll(): void {
    this.isWhole = true;
  }

  merge(other: Evaluated): void {
    this.isWhole ||= other.isWhole;
    if (!this.isWhole) for (const key of other.keys) this.keys.add(key);
  }
}
