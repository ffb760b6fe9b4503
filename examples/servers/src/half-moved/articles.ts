// The part of the application that has not moved. It is the same file before and after.
import {
  Body,
  Controller,
  Get,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
  SerializeOptions,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  IsArray,
  IsInt,
  IsNumber,
  IsOptional,
  IsString,
  IsUrl,
  Length,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

class Link {
  @IsUrl() url!: string;
}

class CreateArticle {
  @IsString() @Length(3, 40) title!: string;
  // Neither this transform nor the article's can run twice unnoticed.
  @Transform(({ value }) => (typeof value === 'number' ? value * 100 : value))
  @IsNumber()
  @Min(0)
  price!: number;
  @IsOptional() @IsArray() @ValidateNested() @Type(() => Link) links?: Link[];
}

class UpdateArticle extends PartialType(OmitType(CreateArticle, ['links'])) {}
class Draft extends PickType(CreateArticle, ['title']) {}

class ArticleQuery {
  @Type(() => Number) @IsInt() @Min(1) @Max(50) limit = 10;
}

class Article {
  id = 1;
  @Transform(({ value }) => `“${value}”`, { toPlainOnly: true }) title = 'Looms';
  price = 500;
  createdAt = new Date(0);
  @Exclude() editorNote = 'not for readers';
  @Expose({ groups: ['editor'] }) views = 7;

  @Expose() get isFree(): boolean {
    return this.price === 0;
  }
}

@Controller('articles')
export class Articles {
  @Post()
  create(@Body() article: CreateArticle): Article {
    return Object.assign(new Article(), article);
  }

  @Patch(':id')
  update(@Param('id', ParseIntPipe) id: number, @Body() changes: UpdateArticle): Article {
    return Object.assign(new Article(), changes, { id });
  }

  @Post('drafts')
  @UsePipes(new ValidationPipe({ whitelist: true }))
  draft(@Body() draft: Draft): Draft {
    return draft;
  }

  @Get()
  list(@Query() { limit }: ArticleQuery): object {
    return { limit, items: [new Article()] };
  }

  @Get(':id')
  @SerializeOptions({ groups: ['editor'] })
  find(@Param('id') id: number): Article {
    if (id !== 1) throw new NotFoundException(`no article ${id}`);
    return new Article();
  }
}

export const validationPipe = (): ValidationPipe =>
  new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true });
