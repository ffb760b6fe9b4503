// The calls on text and plain data, through every entry that needs neither Node nor a peer. They may use only ES2022.
import * as root from 'jsonloom';
import { JsonMember, JsonNode, JsonObject, JsonReader, JsonWriter } from 'jsonloom';
import { parsePlist, stringifyPlist } from 'jsonloom/apple';
import * as http from 'jsonloom/http';
import * as mini from 'jsonloom/mini';
import { applyPatch, createPatch } from 'jsonloom/patch';
import { query } from 'jsonloom/path';
import { compileSchema } from 'jsonloom/schema';
import * as stream from 'jsonloom/stream';
import { fromXml, toXml } from 'jsonloom/xml';
import { same, thrownBy, type Checks } from './support.js';

@JsonObject({ discriminator: 'kind', fallback: () => OtherParcel })
abstract class Parcel {
  @JsonMember(Date) sentAt: Date = new Date(0);
}

@JsonObject({ tag: 'letter' })
class Letter extends Parcel {
  @JsonMember(String) to: string = '';
  @JsonMember(BigInt) code: bigint = 0n;
  @JsonMember(Uint8Array) seal: Uint8Array = new Uint8Array();
  @JsonMember(root.setOf(Number)) stamps: Set<number> = new Set();
  @JsonMember(root.mapOf(String, root.oneOf(Number, String))) notes: Map<string, number | string> = new Map();
}

class OtherParcel extends Parcel {}

const LETTER =
  '{"kind":"letter","sentAt":"2024-02-29T12:00:00.000Z","to":"Zoë 😀","code":9007199254740993,' +
  '"seal":"AAH+/w==","stamps":[1,2.5],"notes":{"a":1,"b":"two"}}';

function sameJson(actual: unknown, expected: string): void {
  same(JSON.stringify(actual), expected);
}

export const textChecks: Checks = {
  'a model, with and without generated code'() {
    for (const codegen of [true, false]) {
      const letter = root.deserialize(Parcel, LETTER, { codegen });
      same(letter instanceof Letter && letter.seal.join(), '0,1,254,255');
      same(root.serialize(letter, { codegen }), LETTER);
      same(root.serialize(root.fromPlain(Parcel, root.toPlain(letter, { codegen }), { codegen })), LETTER);
      same(root.deserialize(Parcel, '{"kind":"crate"}', { codegen }) instanceof OtherParcel, true);
    }
  },

  'jsonloom/mini'() {
    @mini.JsonObject()
    class Stamp {
      @mini.JsonMember(Date) issuedAt: Date = new Date(0);
      @mini.JsonMember(BigInt) serial: bigint = 0n;
    }
    const text = '{"issuedAt":"2024-02-29T12:00:00.000Z","serial":9007199254740993}';
    same(mini.serialize(mini.deserialize(Stamp, text)), text);
    same(thrownBy(() => mini.deserialize(Stamp, '{"serial":true}')) instanceof mini.JsonMappingError, true);
  },

  'the entries for bytes load'() {
    same(
      new http.JsonHttpError('', { status: 500, headers: undefined! }, '') instanceof root.JsonError,
      true,
    );
    same(typeof stream.deserializeStream, 'function');
  },

  'issues, with their lines'() {
    const error = thrownBy(() => root.deserialize(Letter, '{"to":1,\n"stamps":[true]}'));
    same(error instanceof root.JsonMappingError && error instanceof Error && error.name, 'JsonMappingError');
    same((error as root.JsonError).issues.map(({ line }) => line).join(), '1,2');
    same(thrownBy(() => root.parse('{"a":?}')) instanceof root.JsonSyntaxError, true);
  },

  'a stack overflow is a limit'() {
    const Nested: [() => unknown] = [() => Nested];
    let nested: unknown[] = [];
    for (let depth = 0; depth < 20_000; depth++) nested = [nested];
    const error = thrownBy(() => root.fromPlain(Nested as never, nested, { maxDepth: 1e6 }));
    same((error as Error).name, 'JsonLimitError');
  },

  'documents without a model'() {
    same(root.stringify(root.parse('{a: [1, 0x10,],}', { syntax: 'json5' })), '{"a":[1,16]}');
    same(JsonNode.parse(LETTER).at('/notes/b').asString(), 'two');
    sameJson(new JsonReader('[1]').read([Number]), '[1]');
    same(new JsonWriter().value([1]).toString(), '[1]');
  },

  'the document tools'() {
    sameJson(query({ a: ['x', 'yy'] }, '$.a[?match(@, "y+")]'), '["yy"]');
    sameJson(applyPatch({ a: [1, 2] }, createPatch({ a: [1, 2] }, { a: [2, 3] })), '{"a":[2,3]}');
    const xml = '<?xml version="1.0" encoding="UTF-8"?><a b="é"><c>1</c></a>';
    same(toXml(fromXml(xml)), xml);
    same(String(parsePlist(stringifyPlist([new Uint8Array([1, 2])]))), '1,2');
  },

  schemas() {
    const validate = compileSchema(root.toJsonSchema(Letter, { io: 'input' }));
    same(validate({ to: 'Zoë' }).length, 0);
    same(validate({ to: 1 }).length, 1);
  },
};
