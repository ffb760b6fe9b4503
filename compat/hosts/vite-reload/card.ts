import { JsonMember, JsonObject } from 'jsonloom';
import { Payment } from './payment.js';

@JsonObject({ tag: 'card' })
export class Card extends Payment {
  @JsonMember(String) last4 = '4242';
}
