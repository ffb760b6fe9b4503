import { deserialize, JsonMember, JsonObject, serialize } from 'jsonloom';

@JsonObject()
class Note {
  @JsonMember(String) title = '';
}

export const dynamic = 'force-static';

export function GET(): Response {
  return new Response(serialize(deserialize(Note, '{"title":"built","other":1}')));
}
