import { deserialize, serialize, type JsonType } from 'jsonloom';
import type { ColumnOptions } from 'typeorm';

/** A column that holds a model as JSON, and gives instances back. */
export function jsonColumn(type: JsonType): ColumnOptions {
  return {
    type: 'text',
    nullable: true,
    transformer: {
      to: (value: unknown) => (value == null ? null : serialize(value, { type })),
      from: (text: string | null) => (text === null ? null : deserialize(type, text)),
    },
  };
}
