import { int, JsonMember, JsonObject } from 'jsonloom';

@JsonObject()
export class Account {
  @JsonMember(int(), { readOnly: true }) id = 7;
  @JsonMember(String) login!: string;
  @JsonMember(String, { writeOnly: true }) password!: string;
  @JsonMember([Date]) holidays: Date[] = [];
}

/** What a client or a form sends. */
export interface AccountFields {
  login: string;
  password: string;
  holidays: string[];
}

export const VALID: AccountFields = { login: 'sales', password: 'secret', holidays: ['2024-12-24'] };
export const INVALID: AccountFields = { ...VALID, holidays: ['2024-12-24', 'soon'] };
