import { Body, Controller, Get, NotFoundException, Patch, Post, Query } from '@nestjs/common';
import { ApiNotFoundResponse, ApiOperation } from '@nestjs/swagger';
import { generic } from 'jsonloom';
import { JsonParam, JsonReply } from 'jsonloom/nest';
import { DataSource, In, type Repository } from 'typeorm';
import { Failure } from './failure.js';
import { Order, ORDER_ID, OrderPatch, OrderQuery } from './order.js';
import { findPage, Page } from './paging.js';
import { User } from './user.js';

const NO_SUCH_BUYER = { type: Failure, description: 'No user has this userId' };
const NO_SUCH_ORDER = { type: Failure, description: 'No order has this id' };

@Controller('orders')
export class OrdersController {
  readonly #orders: Repository<Order>;
  readonly #users: Repository<User>;

  constructor(database: DataSource) {
    this.#orders = database.getRepository(Order);
    this.#users = database.getRepository(User);
  }

  @Post()
  @ApiOperation({ summary: 'Place an order' })
  @ApiNotFoundResponse(NO_SUCH_BUYER)
  @JsonReply(Order)
  async create(@Body() order: Order) {
    if (!(await this.#users.existsBy({ id: order.userId })))
      throw new NotFoundException(NO_SUCH_BUYER.description);
    return this.#orders.save(order);
  }

  @Get()
  @ApiOperation({ summary: 'List orders, the newest first' })
  @JsonReply(generic(Page, { T: Order }))
  list(@Query() query: OrderQuery) {
    const { userId, status } = query;
    const where = { ...(userId && { userId }), ...(status && { status: In(status) }) };
    return findPage(this.#orders, query, { where, order: { placedAt: 'DESC', id: 'ASC' } });
  }

  @Patch(':id')
  @ApiOperation({ summary: "Change an order's status or note" })
  @ApiNotFoundResponse(NO_SUCH_ORDER)
  @JsonReply(Order)
  async update(@JsonParam('id', ORDER_ID) id: string, @Body() patch: OrderPatch) {
    const order = await this.#orders.findOneBy({ id });
    if (!order) throw new NotFoundException(NO_SUCH_ORDER.description);
    return this.#orders.save(Object.assign(order, patch));
  }
}
