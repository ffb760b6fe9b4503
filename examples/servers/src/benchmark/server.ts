// One server of the benchmark that bench/nest/run.js drives: node server.js PLATFORM CONTENDER
import { Body, ClassSerializerInterceptor, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import type { CallHandler, ModuleMetadata } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { JsonModule } from 'jsonloom/nest';
import { HOST } from '../running.js';
import { Batch } from './models.js';
import { ValidatedBatch } from './validated.js';

@Controller()
class Unchecked {
  @Post() echo(@Body() batch: object): object {
    return batch;
  }
}

@Controller()
class Validated {
  @Post() echo(@Body() batch: ValidatedBatch): ValidatedBatch {
    return batch;
  }
}

@Controller()
class Modelled {
  @Post() echo(@Body() batch: Batch): Batch {
    return batch;
  }
}

const passing = { intercept: (_: unknown, next: CallHandler) => next.handle() };

const CONTENDERS: Record<string, () => ModuleMetadata> = {
  unchecked: () => ({ controllers: [Unchecked] }),
  validated: () => ({
    controllers: [Validated],
    providers: [
      { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true, transform: true }) },
      { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
    ],
  }),
  module: () => ({ imports: [JsonModule.forRoot()], controllers: [Modelled] }),
  intercepted: () => ({
    ...CONTENDERS.module(),
    providers: [{ provide: APP_INTERCEPTOR, useValue: passing }],
  }),
};

async function serve(platform: string, contender: string): Promise<void> {
  @Module(CONTENDERS[contender]())
  class Application {}
  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(Application, adapter, { logger: ['error', 'warn'] });
  await app.listen(0, HOST);
  process.on('disconnect', () => process.exit());
  process.send!(await app.getUrl());
}

void serve(process.argv[2], process.argv[3]);
