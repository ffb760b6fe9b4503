import type { Ajv, SchemaObject } from 'ajv';

const ADDED_IN_DRAFT_07 = [
  'if',
  'then',
  'else',
  '$comment',
  'readOnly',
  'writeOnly',
  'contentMediaType',
  'contentEncoding',
];

/**
 * Turns a draft 7 engine into one for draft 6, whose meta-schema is that of draft 7 less its additions.
 * Ajv ships it only as a JSON file, which no import statement can load in both module formats.
 */
export function addDraft06(engine: Pick<Ajv, 'schemas' | 'addMetaSchema' | 'removeKeyword'>): void {
  const draft07 = engine.schemas['http://json-schema.org/draft-07/schema']!.schema as SchemaObject;
  const address = 'http://json-schema.org/draft-06/schema#';
  const properties = { ...draft07.properties };
  for (const keyword of ADDED_IN_DRAFT_07) {
    delete properties[keyword];
    engine.removeKeyword(keyword);
  }
  engine.addMetaSchema({ ...draft07, $schema: address, $id: address, properties });
}
