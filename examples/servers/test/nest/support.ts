// The tests in this folder are compiled beside NestJS 12 and beside NestJS 11, and each runs on both platforms.
import type { INestApplication, ModuleMetadata, NestApplicationOptions } from '@nestjs/common';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import * as common from '@nestjs/common';
import assert from 'node:assert/strict';
import { after, before, describe } from 'node:test';
import { inspect } from 'node:util';

export type Platform = 'express' | 'fastify';

export const VERSION = 'StandardSchemaValidationPipe' in common ? 12 : 11;

export interface Setup extends ModuleMetadata {
  readonly options?: NestApplicationOptions;
  readonly fastify?: object;
  readonly prepare?: (app: any) => unknown;
}

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  readonly json: any;
}

export interface Server {
  readonly app: INestApplication;
  readonly warnings: string[];
  readonly errors: string[];
  /** `route` is a method and a path. A string or bytes are sent as they are, and as JSON unless a header differs. */
  call(route: string, body?: unknown, headers?: Record<string, string>): Promise<Answer>;
}

export function onEachPlatform(title: string, tests: (platform: Platform) => void): void {
  for (const platform of ['express', 'fastify'] as const)
    describe(`${title}, on NestJS ${VERSION} and ${platform}`, () => tests(platform));
}

export function adapterFor(platform: Platform, fastify?: object) {
  return platform === 'fastify' ? new FastifyAdapter(fastify) : new ExpressAdapter();
}

function requestOf(method: string, body: unknown, headers?: Record<string, string>): RequestInit {
  const isForm = body instanceof FormData || body instanceof URLSearchParams;
  const isReady = isForm || body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const type: Record<string, string> =
    body === undefined || isForm ? {} : { 'content-type': 'application/json' };
  return {
    method,
    redirect: 'manual',
    headers: { connection: 'close', ...type, ...headers },
    body: (isReady ? body : JSON.stringify(body)) as BodyInit,
  };
}

/** Has an application listen on a free port of the loopback address. */
export async function listen(app: INestApplication): Promise<Server> {
  const [warnings, errors]: string[][] = [[], []];
  const logger = {
    log() {},
    warn: (message: unknown) => warnings.push(String(message)),
    error: (message: unknown) => errors.push(String(message)),
  };
  app.useLogger(logger);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return {
    app,
    warnings,
    errors,
    async call(route, body, headers) {
      // NestJS has one logger for the whole process.
      app.useLogger(logger);
      const [method, path] = route.split(' ');
      const response = await fetch(url + path, requestOf(method, body, headers));
      const text = await response.text();
      return {
        status: response.status,
        headers: response.headers,
        text,
        get json() {
          return JSON.parse(text);
        },
      };
    },
  };
}

export async function start(platform: Platform, setup: Setup): Promise<Server> {
  const { options, fastify, prepare, ...metadata } = setup;
  @Module(metadata)
  class Application {}
  const app = await NestFactory.create(Application, adapterFor(platform, fastify), {
    logger: false,
    abortOnError: false,
    ...options,
  });
  await prepare?.(app);
  return listen(app);
}

/** Runs an application for the length of one test. */
export async function withServer(platform: Platform, setup: Setup, use: (server: Server) => unknown) {
  const server = await start(platform, setup);
  try {
    await use(server);
  } finally {
    await server.app.close();
  }
}

/** Runs an application for all the tests of a suite. */
export function serve(platform: Platform, setup: Setup): Server {
  const server = {} as Server;
  before(async () => Object.assign(server, await start(platform, setup)));
  after(() => server.app.close());
  return server;
}

/** The paths of the issues in an answer, which has to be a 400. */
export function refusedPaths({ status, text }: Answer): string[] {
  assert.equal(status, 400, text);
  return JSON.parse(text).issues.map(({ path }: { path: string }) => path);
}

/** Shows values with their types, as text that no serializer touches. */
export function shown(...values: unknown[]): string {
  return values.map((value) => inspect(value, { breakLength: Infinity, depth: 9, compact: 9 })).join(' ');
}
