import type { Wording } from '../../converters/support/public-wording.js';
import { JsonMappingError } from '../errors/errors.js';
import { createIssue } from '../errors/issue.js';
import type { PathSegment } from '../errors/path.js';
import { report } from '../errors/report.js';
import { withinPlace, type Mapper } from './mapper.js';

export type Activity = 'reading' | 'changing';

/** Where a node is in its document. It links to its parent, so a path costs nothing until it is asked for. */
export class Place {
  constructor(
    readonly mapper: Mapper,
    private readonly parent?: Place,
    private readonly step?: PathSegment,
  ) {}

  child(step: PathSegment): Place {
    return new Place(this.mapper, this, step);
  }

  segments(): PathSegment[] {
    const steps: PathSegment[] = [];
    for (let { parent, step } = this as Place; parent; { parent, step } = parent) steps.push(step!);
    return steps.reverse();
  }

  /** Runs `action` on the data here, and starts the paths of its errors at the document's root. */
  within<T>(action: () => T): T {
    return withinPlace(action, () => this.segments());
  }

  refuse(activity: Activity, code: string, message: Wording): never {
    const errorContext = { activity: `${activity} a JsonNode`, source: this.mapper.settings.source };
    throw report(JsonMappingError, [createIssue(code, message, this.segments())], errorContext);
  }
}
