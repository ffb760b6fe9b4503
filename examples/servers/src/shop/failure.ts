import { JsonMember, JsonObject, int, oneOf } from 'jsonloom';

@JsonObject()
class Issue {
  @JsonMember(String, { examples: ['range'] }) code!: string;
  @JsonMember(String, { examples: ['expected at least 1, got 0'] }) message!: string;
  @JsonMember(String, { examples: ['$.page'] }) path!: string;
  @JsonMember(String, { examples: ['/page'] }) pointer!: string;
}

/** The body of NestJS's exceptions. It is declared only for the document. */
@JsonObject({ description: 'Why a request was refused' })
export class Failure {
  @JsonMember(int(), { examples: [400] }) statusCode!: number;
  @JsonMember(String, { examples: ['Bad Request'] }) error!: string;
  @JsonMember(oneOf(String, [String])) message!: string | string[];
  @JsonMember([Issue], { optional: true }) issues?: Issue[];
}
