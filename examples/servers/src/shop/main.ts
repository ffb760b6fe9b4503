import { createShop } from './app.js';

void createShop().then(async (app) => {
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/docs`);
});
