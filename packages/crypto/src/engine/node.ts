import { requireKey } from './secret-bytes.js';
import type { Engine, Gcm } from './types.js';
import { TAG_LENGTH } from './types.js';
import { webEngine } from './web.js';

type NodeCrypto = typeof import('node:crypto');

const MODE = { authTagLength: TAG_LENGTH };

// Callers get plain arrays on every engine: a Buffer's `slice`, for one, does not copy.
const asPlainArray = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

function gcm(node: NodeCrypto, bytes: Uint8Array): Gcm {
  let copy: Uint8Array | undefined = new Uint8Array(bytes);
  return {
    seal(iv, associatedData) {
      const cipher = node.createCipheriv('aes-256-gcm', requireKey(copy), iv, MODE).setAAD(associatedData);
      const parts: Uint8Array[] = [];
      const update = (piece: Uint8Array): number => parts.push(asPlainArray(cipher.update(piece)));
      return {
        update,
        async finish(rest) {
          if (rest.length > 0) update(rest);
          cipher.final();
          parts.push(asPlainArray(cipher.getAuthTag()));
          return parts;
        },
      };
    },
    open(iv, associatedData) {
      const decipher = node.createDecipheriv('aes-256-gcm', requireKey(copy), iv, MODE).setAAD(associatedData);
      const parts: Uint8Array[] = [];
      const update = (piece: Uint8Array): number => parts.push(asPlainArray(decipher.update(piece)));
      return {
        update,
        async finish(rest) {
          if (rest.length > TAG_LENGTH || parts.length === 0) update(rest.subarray(0, -TAG_LENGTH));
          try {
            decipher.setAuthTag(rest.subarray(-TAG_LENGTH)).final();
            return parts;
          } catch {
            for (const part of parts) part.fill(0);
            return null;
          }
        },
      };
    },
    destroy() {
      copy?.fill(0);
      copy = undefined;
    },
  };
}

/** The engine on `node:crypto`, if the runtime has it. It is not imported, so bundlers for the web never look for it. */
export function nodeEngine(): Engine | undefined {
  const node = globalThis.process?.getBuiltinModule?.('crypto');
  return (
    node && {
      ...webEngine,
      concurrency: 1,
      gcm: async (key) => gcm(node, key),
      // OpenSSL finds a digest sooner under this spelling than under WebCrypto's.
      hmac: async (bits, key, data) => asPlainArray(node.createHmac(`sha${bits}`, key).update(data).digest()),
    }
  );
}
