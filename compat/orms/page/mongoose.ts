import { converter, JsonMember, mapOf, nullable, shape } from 'jsonloom';
import { Types } from 'mongoose';

export const objectId = converter({
  for: Types.ObjectId,
  wire: String,
  toJson: (id: Types.ObjectId, context) =>
    id instanceof Types.ObjectId ? id.toHexString() : context.fail('expected an id'),
  fromJson: (text, context) =>
    /^[0-9a-f]{24}$/i.test(text) ? new Types.ObjectId(text) : context.fail('expected 24 hexadecimal digits'),
});

export class Profile {
  @JsonMember(objectId, { name: 'id', readOnly: true }) _id!: Types.ObjectId;
  @JsonMember(String) name!: string;
  @JsonMember(nullable(Date), { optional: true }) seenAt?: Date | null;
  @JsonMember([Number]) scores!: number[];
  @JsonMember(mapOf(String, String)) links!: Map<string, string>;
  @JsonMember([shape({ city: String })]) addresses!: { city: string }[];
}
