// NestJS and RxJS are optional peers, so this package is built and typed without them. Nothing here touches them
// while it loads.
/* eslint-disable @typescript-eslint/ban-ts-comment -- whether they resolve depends on what lies around the checkout */
// @ts-ignore
import * as common from '@nestjs/common';
// @ts-ignore
import * as rxjs from 'rxjs';
import type { Class } from '../../../converters/types/json-type.js';
import { isSubclass } from '../../model/context.js';

/** The classes of @nestjs/core that `JsonModule` has injected. */
export type Core = Record<'ApplicationConfig' | 'HttpAdapterHost' | 'ModulesContainer', Class>;

/** Loaded on demand, because `JsonPipe` and `JsonInterceptor` work where only @nestjs/common can be found. */
export function loadCore(): Promise<Core> {
  // @ts-ignore
  return import('@nestjs/core');
}

export function badRequest(body: object, cause: unknown): Error {
  return new common.BadRequestException(body, { cause });
}

export function payloadTooLarge(message: string): Error {
  return new common.PayloadTooLargeException(message);
}

export function unsupportedMediaType(message: string): Error {
  return new common.UnsupportedMediaTypeException(message);
}

export function isStreamableFile(value: unknown): boolean {
  return value instanceof common.StreamableFile;
}

type NestClassName =
  | 'ClassSerializerInterceptor'
  | 'DefaultValuePipe'
  | 'HttpException'
  | 'StandardSchemaValidationPipe'
  | 'ValidationPipe';

/** A class of @nestjs/common, or `undefined` if the installed version has none of this name. */
export function nestClass(name: NestClassName): (new () => object) | undefined {
  return Reflect.get(common, name);
}

/** Whether a value is that class of NestJS, a subclass, or an instance of either. */
export function isNest(name: NestClassName, value: unknown): boolean {
  const base = nestClass(name);
  if (!base) return false;
  return typeof value === 'function' ? isSubclass(value as Class, base) : value instanceof base;
}

/** Logs through the application's logger. */
export function warn(source: string, message: string): void {
  (common.Logger ? new common.Logger(source) : console).warn(message);
}

/** NestJS's `@Body`, `@Query` or `@Param`, with one pipe. */
export function nestParameter(
  decorator: 'Body' | 'Query' | 'Param',
  name: string | undefined,
  pipe: Class,
): ParameterDecorator {
  return (Reflect.get(common, decorator) as (...args: unknown[]) => ParameterDecorator)(name, pipe);
}

/** Has NestJS pass the provider of `token` as the first argument of a class's constructor. */
export function injectInto(type: Class, token: symbol): void {
  common.Inject(token)(type, undefined, 0);
}

function piped<Observable>(source: Observable, operator: unknown): Observable {
  return (source as { pipe(operator: unknown): Observable }).pipe(operator);
}

export function mapObservable<Observable>(
  source: Observable,
  change: (value: unknown) => unknown,
): Observable {
  return piped(source, rxjs.map(change));
}

/** As `mapObservable`, where `change` may give a promise. The values keep their order. */
export function mapObservableAsync<Observable>(
  source: Observable,
  change: (value: unknown) => unknown,
): Observable {
  const operator = rxjs.concatMap((value: unknown) => {
    const changed = change(value);
    return changed instanceof Promise ? changed : rxjs.of(changed);
  });
  return piped(source, operator);
}

/** Waits for `prepare` before an error goes on. */
export function beforeError<Observable>(
  source: Observable,
  prepare: (error: unknown) => Promise<void>,
): Observable {
  const operator = rxjs.catchError(async (error: unknown) => {
    await prepare(error);
    throw error;
  });
  return piped(source, operator);
}

/** What an interceptor makes of a result that a handler has already given. */
export async function interceptResult(
  intercept: (next: { handle(): unknown }) => unknown,
  result: unknown,
): Promise<unknown> {
  return rxjs.lastValueFrom((await intercept({ handle: () => rxjs.of(result) })) as never);
}
