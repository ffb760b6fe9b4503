import { JsonMember, JsonObject } from 'jsonloom';

@JsonObject({ discriminator: 'kind' })
export abstract class Payment {
  @JsonMember(Number) amount = 0;
}
