import { publicly } from '../../converters/support/public-wording.js';
import { suggest } from '../../converters/support/wording.js';
import { isContainer } from '../data/containers.js';
import type { PathSegment } from '../errors/path.js';
import {
  childOf,
  copyData,
  holds,
  kindOfData,
  putChild,
  refuseKind,
  removeChild,
  stepInto,
} from './node-data.js';
import type { Place } from './place.js';

/** Changes the data of a `JsonNode`. A change that is refused leaves the data as it was. */
export class NodeEditor {
  constructor(
    private readonly data: unknown,
    private readonly place: Place,
  ) {}

  set(key: PathSegment, value: unknown): void {
    const step = this.stepOf(key);
    if (typeof step === 'number') this.checkIndex(step);
    putChild(this.data as object, step, this.adopt(value, step));
  }

  add(key: PathSegment, value: unknown): void {
    const step = this.stepOf(key);
    if (childOf(this.data, step) === undefined) return this.set(step, value);
    this.place
      .child(step)
      .refuse('changing', 'exists', publicly('already present', '; use set() to overwrite it'));
  }

  replace(key: PathSegment, value: unknown): void {
    const step = this.stepOf(key);
    if (childOf(this.data, step) !== undefined) return this.set(step, value);
    const keys = typeof step === 'string' ? Object.keys(this.data as object) : [];
    const advice = suggest(`${step}`, keys) || '; use set() to add it';
    this.place.child(step).refuse('changing', 'missing', `missing${advice}`);
  }

  remove(key: PathSegment): void {
    removeChild(this.data as object, this.stepOf(key));
  }

  push(values: readonly unknown[]): void {
    const items = this.container('array') as unknown[];
    const copies = values.map((value, index) => this.adopt(value, items.length + index));
    for (const copy of copies) items.push(copy);
  }

  clear(): void {
    const container = this.container();
    if (Array.isArray(container)) container.length = 0;
    else for (const key of Object.keys(container)) removeChild(container, key);
  }

  private container(kind?: 'array' | 'object'): object {
    const { data, place } = this;
    if (!isContainer(data) || (kind && kind !== kindOfData(data))) {
      refuseKind(data, place, 'changing', `an ${kind ?? 'array or an object'}`);
    }
    if (Object.isFrozen(data)) place.refuse('changing', 'frozen', 'it is frozen; change a clone()');
    return data;
  }

  private stepOf(key: PathSegment): PathSegment {
    const step = stepInto(this.data, key);
    this.container(typeof step === 'number' ? 'array' : 'object');
    return step;
  }

  private checkIndex(index: number): void {
    const { length } = this.data as unknown[];
    if (Number.isInteger(index) && index >= 0 && index <= length) return;
    this.place.refuse('changing', 'range', publicly(`expected an index from 0 to ${length}, got ${index}`));
  }

  /** The copy of `value` that is to stand at `step`. */
  private adopt(value: unknown, step: PathSegment): unknown {
    const place = this.place.child(step);
    const plain = place.within(() => place.mapper.toWritable(value));
    if (holds(value, this.data as object)) {
      place.refuse(
        'changing',
        'cycle',
        'the value contains this node, which would be a cycle; add a clone()',
      );
    }
    return copyData(plain);
  }
}
