import { NestFactory } from '@nestjs/core';
import { json } from 'express';
import { AppModule } from './app.module';

async function start(): Promise<void> {
  // Nest's own body parser would read an uploaded JSON file before it could be stored.
  const app = await NestFactory.create(AppModule, { bodyParser: false });
  app.use('/users', json());
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log('Listening on', await app.getUrl());
}

void start();
