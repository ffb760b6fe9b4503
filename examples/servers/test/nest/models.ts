import { JsonMember, JsonObject, decimal, int } from 'jsonloom';

@JsonObject({ naming: 'snake_case' })
export class User {
  @JsonMember(String) loginName!: string;
  @JsonMember(String, { writeOnly: true }) password = 'secret';
  @JsonMember(String, { groups: ['admin'], optional: true }) email?: string;
}

export const user = () => Object.assign(new User(), { loginName: 'ops', email: 'ops@example.com' });
export const USER = '{"login_name":"ops"}';

@JsonObject()
export class Payment {
  @JsonMember(BigInt) id!: bigint;
  @JsonMember(decimal()) amount!: string;
}

export const payment = () => Object.assign(new Payment(), { id: 9007199254740993n, amount: '19.90' });
export const PAYMENT = '{"id":9007199254740993,"amount":19.90}';

@JsonObject()
export class Search {
  @JsonMember(int({ min: 1 })) page = 1;
  @JsonMember(Boolean) active = true;
  @JsonMember([String]) tags: string[] = [];
}
