export { JsonBody, JsonParam, JsonQuery, JsonReply, type JsonReplyOptions } from './decorators.js';
export { JsonInterceptor, type JsonInterceptorOptions } from './interceptor.js';
export { JsonModule } from './module/json-module.js';
export type { JsonModuleOptions } from './module/options.js';
export { JsonPipe, type JsonPipeOptions } from './pipe.js';
