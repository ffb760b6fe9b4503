// Saves card.ts under a running dev server, and prints what the application then sees.

import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { deserialize, serialize } from 'jsonloom';
import { createServer } from 'vite';

const warnings = [];
console.warn = (message) => warnings.push(message);

const server = await createServer({
  configFile: false,
  logLevel: 'error',
  cacheDir: '.vite',
  server: { middlewareMode: true, ws: false, watch: { usePolling: true } },
});

async function importEditedCard(earlier) {
  const edited = readFileSync('card.ts', 'utf8').replace("last4 = '4242'", "brand = 'visa'");
  // The watcher may not have found the file yet, so it is saved until the server has seen it change.
  for (let attempt = 0; attempt < 60; attempt++) {
    writeFileSync('card.ts', edited);
    await setTimeout(500);
    const { Card } = await server.ssrLoadModule('/card.ts');
    if (Card !== earlier) return Card;
  }
  throw new Error('The server did not reload card.ts.');
}

try {
  const { Payment } = await server.ssrLoadModule('/payment.ts');
  const { Card } = await server.ssrLoadModule('/card.ts');
  const earlier = deserialize(Payment, '{"kind":"card"}');
  const EditedCard = await importEditedCard(Card);
  const later = deserialize(Payment, '{"kind":"card"}');
  const text = serialize([earlier, later], { type: [Payment] });
  console.log(JSON.stringify({ readsEdited: later instanceof EditedCard, text, warnings }));
} finally {
  await server.close();
}
