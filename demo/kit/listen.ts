import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Express } from 'express';
import { serveAsset } from './assets';

export interface Listener {
  origin: string;
  /** Replaces every route with a new, empty app. */
  newApp: () => Express;
  close: () => Promise<void>;
}

async function bind(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    throw new Error(`The practice site needs port ${port}, which is in use. Choose another port, or 0.`, { cause });
  }
}

export async function listen(port: number): Promise<Listener> {
  let app = express();
  const server = createServer((request, response) => void app(request, response));
  await bind(server, port);
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    newApp() {
      app = express().set('etag', false).set('env', 'test').disable('x-powered-by');
      app.use((_request, response, next) => {
        response.set('Cache-Control', 'no-store');
        next();
      });
      return app.use(serveAsset, express.json(), express.urlencoded());
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
