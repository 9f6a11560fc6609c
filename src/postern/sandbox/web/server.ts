import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Server as NetServer } from 'node:net';
import { readBody } from './body.ts';
import { failure, type Mounts, type Routes } from './routes.ts';

export interface WebServer {
  url: string;
  serve(routes: Routes, mounts?: Mounts): void;
  close(): Promise<void>;
}

/** The port that a listening server was given. */
export function portOf(server: NetServer): number {
  const address = server.address();
  if (address === null || typeof address === 'string') throw new Error('The server is not listening on a port.');
  return address.port;
}

/** Opens the sandbox's HTTP server on loopback. Routes come afterwards, because they need to know its URL. */
export async function listen(port: number): Promise<WebServer> {
  const routes: Routes = {};
  const mounts: Mounts = {};
  const server = createServer((request, response) => {
    answer(request, response, { routes, mounts })
      .catch((error: unknown) => failure(500, 'INTERNAL_ERROR', `The sandbox failed: ${String(error)}`))
      .then((reply) => reply && send(reply, response));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${portOf(server)}`,
    serve(moreRoutes, moreMounts) {
      Object.assign(routes, moreRoutes);
      Object.assign(mounts, moreMounts);
    },
    close: () => stop(server),
  };
}

/** Gives null when a mounted listener has answered. */
async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  { routes, mounts }: { routes: Routes; mounts: Mounts },
): Promise<Response | null> {
  const { method, headers, socket } = request;

  // Any website can point a name of its own at 127.0.0.1, and would then be able to read the inbox.
  const isOwnHost = ['127.0.0.1', 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`);
  if (!isOwnHost) return failure(403, 'FOREIGN_HOST', `Open the sandbox as http://127.0.0.1:${socket.localPort}.`);

  const origin = `http://${headers.host}`;
  if (method !== 'GET' && headers.origin !== undefined && headers.origin !== origin) {
    return failure(403, 'FOREIGN_ORIGIN', 'Pages of other sites may not post to the sandbox.');
  }

  const mounted = Object.entries(mounts).find(([prefix]) => request.url?.startsWith(`${prefix}/`))?.[1];
  if (mounted) {
    await mounted(request, response);
    return null;
  }

  const url = URL.parse(request.url ?? '/', origin);
  const handler = url && routes[`${method} ${url.pathname}`];
  if (!handler) return failure(404, 'NOT_FOUND', 'The sandbox has no such route.');

  const content = await readBody(request);
  if (!content) return failure(413, 'BODY_TOO_LARGE', 'Send at most 64 KB.');
  return handler({ query: url.searchParams, headers, ...content });
}

async function send(reply: Response, response: ServerResponse): Promise<void> {
  const body = await reply.text();
  response.writeHead(reply.status, {
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...Object.fromEntries(reply.headers),
  });
  response.end(body);
}

function stop(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}
