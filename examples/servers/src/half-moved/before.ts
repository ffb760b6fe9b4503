// The application as it was: class-validator and class-transformer everywhere. after.ts is the same one, half moved.
import { Body, ClassSerializerInterceptor, Controller, Module, Patch, Post } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Transform } from 'class-transformer';
import { ArrayMaxSize, IsArray, IsEmail, IsInt, IsOptional, IsString, Min, MinLength } from 'class-validator';
import { Articles, validationPipe } from './articles.js';

class CreateUser {
  @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))
  @IsEmail()
  email!: string;
  @IsString() @MinLength(12) password!: string;
  @IsOptional() @IsInt() @Min(13) age?: number;
  @IsArray() @ArrayMaxSize(2) @IsString({ each: true }) tags: string[] = [];
}

class UpdateUser extends PartialType(PickType(CreateUser, ['email', 'age']), { skipNullProperties: false }) {}

class User {
  email = 'ada@example.com';
  @Exclude() password = 'correct horse';
  age?: number;
  tags: string[] = [];
}

@Controller('users')
class Users {
  @Post()
  create(@Body() user: CreateUser): User {
    return Object.assign(new User(), user);
  }

  @Patch('me')
  update(@Body() changes: UpdateUser): User {
    return Object.assign(new User(), changes);
  }
}

@Module({
  controllers: [Articles, Users],
  providers: [
    { provide: APP_PIPE, useFactory: validationPipe },
    { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
  ],
})
export class Before {}
