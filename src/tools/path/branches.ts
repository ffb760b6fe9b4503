import type { PathSegment } from '../../errors/path.js';
import type { Place } from './place.js';

/** A tree with one branch for each place that was asked for, however many times and ways a query came to it. */
export class Branches<Branch extends { children?: Map<PathSegment, Branch> }> {
  // The way to the previous place, by depth. The next one is seldom far from it.
  private readonly places: Place[] = [];
  private readonly branches: Branch[];

  constructor(
    root: Branch,
    private readonly create: (place: Place, parent: Branch) => Branch,
  ) {
    this.branches = [root];
  }

  at(place: Place): Branch {
    if (!place.parent || this.places[place.depth] === place) return this.branches[place.depth];
    const parent = this.at(place.parent);
    const children = (parent.children ??= new Map());
    if (!children.has(place.key)) children.set(place.key, this.create(place, parent));
    this.places[place.depth] = place;
    return (this.branches[place.depth] = children.get(place.key));
  }
}
