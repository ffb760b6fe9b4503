import { Agent, request } from 'node:http';

const CONNECTIONS = 8;

function post(url, body, agent) {
  return new Promise((resolve, reject) => {
    const headers = { 'content-type': 'application/json', 'content-length': body.length };
    const answered = (response) =>
      response.statusCode === 201
        ? response.on('end', resolve).resume()
        : reject(new Error(`${url} answered with status ${response.statusCode}`));
    request(url, { method: 'POST', headers, agent }, answered).on('error', reject).end(body);
  });
}

/** Keeps a server busy with one body for about `milliseconds`, and gives the requests that it answered in a second. */
export async function requestsPerSecond(url, body, milliseconds) {
  const agent = new Agent({ keepAlive: true });
  const start = performance.now();
  let count = 0;
  async function keepPosting() {
    for (; performance.now() - start < milliseconds; count++) await post(url, body, agent);
  }
  try {
    await Promise.all(Array.from({ length: CONNECTIONS }, keepPosting));
    return (count * 1000) / (performance.now() - start);
  } finally {
    agent.destroy();
  }
}
