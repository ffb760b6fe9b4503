import { decimal, int, JsonMember, nullable } from 'jsonloom';
import { Model } from 'sequelize';

export class Customer extends Model {
  @JsonMember(int(), { readOnly: true }) declare id: number;
  @JsonMember(String) declare name: string;
  @JsonMember(nullable(Date)) declare leftAt: Date | null;
  @JsonMember(String, { writeOnly: true }) declare hash: string;
  @JsonMember([() => Order], { readOnly: true }) declare orders?: Order[];
}

export class Order extends Model {
  @JsonMember(decimal({ as: 'string' })) declare total: string;
  @JsonMember(() => Customer, { readOnly: true }) declare customer?: Customer;
}
