// The application of before.ts once its users have moved to jsonloom. Its global pipe and interceptor have become
// the fallbacks, which go on serving the articles.
import { Body, ClassSerializerInterceptor, Controller, Module, Patch, Post } from '@nestjs/common';
import { JsonMember, JsonObject, PartialType, PickType, arrayOf, int, string } from 'jsonloom';
import { JsonModule } from 'jsonloom/nest';
import { Articles, validationPipe } from './articles.js';

@JsonObject()
class User {
  // `@IsEmail()` also asks for a top-level domain, which the format does not.
  @JsonMember(string({ format: 'email', pattern: /\.[a-z]{2,}$/, trim: true, case: 'lower' })) email!: string;
  @JsonMember(string({ minLength: 12 }), { writeOnly: true }) password!: string;
  @JsonMember(int({ min: 13 }), { optional: true }) age?: number;
  @JsonMember(arrayOf(String, { maxItems: 2 })) tags: string[] = [];
}

class UpdateUser extends PartialType(PickType(User, ['email', 'age'])) {}

@Controller('users')
class Users {
  @Post()
  create(@Body() user: User): User {
    return user;
  }

  @Patch('me')
  update(@Body() changes: UpdateUser): User {
    return Object.assign(new User(), { email: 'ada@example.com', password: 'correct horse' }, changes);
  }
}

@Module({
  imports: [
    JsonModule.forRoot({
      // These two refuse what `forbidNonWhitelisted` did.
      unknownMembers: 'error',
      caseSensitive: true,
      fallbackPipe: validationPipe(),
      fallbackInterceptor: ClassSerializerInterceptor,
    }),
  ],
  controllers: [Articles, Users],
})
export class After {}
