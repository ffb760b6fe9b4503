import { JsonMember, JsonObject, int, typeParameter } from 'jsonloom';
import type { FindManyOptions, ObjectLiteral, Repository } from 'typeorm';

@JsonObject()
export class PageQuery {
  @JsonMember(int({ min: 1, max: 10_000 }), { default: 1 }) page!: number;
  @JsonMember(int({ min: 1, max: 100 }), { default: 20 }) pageSize!: number;
}

@JsonObject()
export class Page<T> {
  @JsonMember([typeParameter('T')]) items!: T[];
  @JsonMember(int(), { description: 'The number of items on all pages', examples: [1] }) total!: number;
}

export async function findPage<T extends ObjectLiteral>(
  repository: Repository<T>,
  { page, pageSize }: PageQuery,
  options: FindManyOptions<T>,
): Promise<Page<T>> {
  const [items, total] = await repository.findAndCount({
    ...options,
    skip: (page - 1) * pageSize,
    take: pageSize,
  });
  return { items, total };
}
