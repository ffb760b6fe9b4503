import { Module, type INestApplication, type NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { JsonModule } from 'jsonloom/nest';
import { createDocument } from 'jsonloom/swagger';
import { DataSource } from 'typeorm';
import { openDatabase } from './database.js';
import { Failure } from './failure.js';
import { OrdersController } from './orders.controller.js';
import { UsersController } from './users.controller.js';

@Module({
  imports: [JsonModule.forRoot()],
  controllers: [UsersController, OrdersController],
  providers: [{ provide: DataSource, useFactory: openDatabase }],
})
class ShopModule {}

export async function createShop(options?: NestApplicationOptions): Promise<INestApplication> {
  const app = await NestFactory.create(ShopModule, new ExpressAdapter(), options);
  const config = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Shop')
    .setDescription('Users and their orders')
    .addGlobalResponse({ status: 400, type: Failure, description: 'The request breaks a rule' })
    .build();
  SwaggerModule.setup('docs', app, createDocument(app, config));
  return app;
}
