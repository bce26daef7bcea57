// Node closes an idle connection after five seconds, which on a busy machine races with a client that is about to use it.
// So under test, no HTTP server of Node's closes one.

import { Server } from 'node:http';

const listen = Server.prototype.listen as (this: Server, ...args: unknown[]) => Server;

Server.prototype.listen = function (this: Server, ...args: unknown[]): Server {
  this.keepAliveTimeout = 0;
  return listen.apply(this, args);
};
