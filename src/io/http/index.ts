export { fetchJson, type FetchJsonOptions } from './fetch-json.js';
export { JsonHttpError } from './http-error.js';
export { readJson } from './read-json.js';
export { jsonResponse, problemResponse, type JsonResponseInit } from './responses.js';
