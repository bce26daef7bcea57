// Loaded before every test, and into the programs that tests start: no SDK may look for credentials or leave loopback.

import { Socket } from 'node:net';
import './idle-connections.js';

Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: 'true',
  METADATA_SERVER_DETECTION: 'none',
  DO_NOT_TRACK: '1',
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
});

type Connect = (this: Socket, ...args: unknown[]) => Socket;
const connect = Socket.prototype.connect as Connect;

Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
  // Node passes its own calls on as one array.
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host === 'string' && !['127.0.0.1', 'localhost', '::1'].includes(host)) {
    throw new Error(`Tests may connect only to loopback, not to ${host}.`);
  }
  return connect.apply(this, args);
};
