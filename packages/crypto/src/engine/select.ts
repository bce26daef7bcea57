import { AcsError } from '@acs/format';
import { nodeEngine } from './node.js';
import type { Engine } from './types.js';
import { webEngine } from './web.js';

/** The engine of that name, or else the faster one for this runtime. */
export function selectEngine(name?: 'webcrypto' | 'node'): Engine {
  // Deno has node:crypto too, but streams faster on WebCrypto. Node 20 has no navigator.
  const nodeIsFaster = /^(Node\.js|Bun)\b/.test(globalThis.navigator?.userAgent ?? 'Node.js');
  if (name === undefined) return nodeIsFaster ? (nodeEngine() ?? webEngine) : webEngine;
  if (name === 'webcrypto') return webEngine;
  const engine = name === 'node' ? nodeEngine() : undefined;
  if (engine) return engine;
  throw new AcsError(
    name === 'node' ? 'unsupported' : 'invalid_argument',
    "engine must be 'webcrypto', or 'node' where the runtime has node:crypto.",
  );
}
