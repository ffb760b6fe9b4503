import { checkSettings, configurable } from '../support/configurable.js';
import type { JsonConverter } from '../converter.js';
import { interned } from '../support/intern.js';
import { DATE_RULES, type DateOptions } from '../support/options.js';
import { stringOrNumber } from '../types/builders.js';
import { isDate } from '../support/values.js';
import { kindOf } from '../support/wording.js';
import { dateFormat } from './formats.js';
import { parseOffset, type Zone } from './zone.js';

function assumedZone(assumeOffset = 'Z'): Zone | undefined {
  if (assumeOffset === 'error') return undefined;
  return assumeOffset === 'local' ? assumeOffset : parseOffset(assumeOffset);
}

function dateConverter(own: DateOptions): JsonConverter<Date, string | number> {
  return configurable({ for: Date, wire: stringOrNumber() }, ({ dates }) => {
    checkSettings('date', own, DATE_RULES);
    const zone = assumedZone(own.assumeOffset ?? dates.assumeOffset);
    const { schema, read, write } = dateFormat(own.format ?? dates.format ?? 'iso', zone);
    return {
      schema,
      toJson(value, context) {
        if (!isDate(value)) context.fail(`expected a Date, got ${kindOf(value)}`);
        const time = value.getTime();
        if (Number.isNaN(time)) context.fail('expected a Date, got an invalid one');
        return write(time, context);
      },
      fromJson: (wire, context) => new Date(read(wire, context)),
    };
  });
}

/** A `Date` with options of its own, which win over the serializer's `dates`. A bad pattern is a model error. */
export function date(options: DateOptions = {}): JsonConverter<Date, string | number> {
  return interned(date, [options], dateConverter);
}
