import {
  Body,
  ConflictException,
  Controller,
  Get,
  NotFoundException,
  ParseFilePipe,
  Patch,
  Post,
  Query,
  UploadedFile,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import {
  ApiBody,
  ApiConflictResponse,
  ApiConsumes,
  ApiNotFoundResponse,
  ApiOperation,
} from '@nestjs/swagger';
import { generic } from 'jsonloom';
import { JsonParam, JsonReply } from 'jsonloom/nest';
import { DataSource, Like, QueryFailedError, type Repository } from 'typeorm';
import { Failure } from './failure.js';
import { findPage, Page } from './paging.js';
import { hashOf } from './passwords.js';
import { Photo, User, USER_ID, UserPatch, UserQuery } from './user.js';

const NO_SUCH_USER = { type: Failure, description: 'No user has this id' };
const EMAIL_TAKEN = { type: Failure, description: 'Another user has this e-mail address' };

@Controller('users')
export class UsersController {
  readonly #users: Repository<User>;
  readonly #photos: Repository<Photo>;

  constructor(database: DataSource) {
    this.#users = database.getRepository(User);
    this.#photos = database.getRepository(Photo);
  }

  @Post()
  @ApiOperation({ summary: 'Sign up' })
  @ApiConflictResponse(EMAIL_TAKEN)
  @JsonReply(User)
  async create(@Body() user: User) {
    user.passwordHash = await hashOf(user.password);
    return this.#save(user);
  }

  @Get()
  @ApiOperation({ summary: 'List users' })
  @JsonReply(generic(Page, { T: User }))
  list(@Query() query: UserQuery) {
    const { search, plan } = query;
    const where = { ...(search && { name: Like(`%${search}%`) }), ...(plan && { plan }) };
    return findPage(this.#users, query, { where, order: { email: 'ASC' } });
  }

  @Get(':id')
  @ApiOperation({ summary: 'Get a user' })
  @ApiNotFoundResponse(NO_SUCH_USER)
  @JsonReply(User)
  async find(@JsonParam('id', USER_ID) id: string) {
    const user = await this.#users.findOneBy({ id });
    if (!user) throw new NotFoundException(NO_SUCH_USER.description);
    return user;
  }

  @Patch(':id')
  @ApiOperation({ summary: 'Change some members of a user' })
  @ApiNotFoundResponse(NO_SUCH_USER)
  @ApiConflictResponse(EMAIL_TAKEN)
  @JsonReply(User)
  async update(@JsonParam('id', USER_ID) id: string, @Body() patch: UserPatch) {
    return this.#save(Object.assign(await this.find(id), patch));
  }

  @Post(':id/photos')
  @UseInterceptors(FileInterceptor('file', { limits: { fileSize: 2 ** 20 } }))
  @ApiOperation({ summary: 'Upload a photo' })
  @ApiConsumes('multipart/form-data')
  @ApiBody({ schema: { required: ['file'], properties: { file: { type: 'string', format: 'binary' } } } })
  @ApiNotFoundResponse(NO_SUCH_USER)
  @JsonReply(Photo)
  async addPhoto(
    @JsonParam('id', USER_ID) id: string,
    @Body() photo: Photo,
    @UploadedFile(new ParseFilePipe()) file: { buffer: Buffer; size: number },
  ) {
    const user = await this.find(id);
    return this.#photos.save(
      Object.assign(photo, { userId: user.id, size: file.size, content: file.buffer }),
    );
  }

  async #save(user: User): Promise<User> {
    try {
      return await this.#users.save(user);
    } catch (error) {
      const isTaken = error instanceof QueryFailedError && error.message.includes('UNIQUE');
      throw isTaken ? new ConflictException(EMAIL_TAKEN.description) : error;
    }
  }
}
