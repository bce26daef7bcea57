import type { Engine, Gcm } from './engine.js';

type NodeCrypto = typeof import('node:crypto');

const MODE = { authTagLength: 16 };

// Callers get plain arrays on every engine: a Buffer's `slice`, for one, does not copy.
const plain = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

function gcm(node: NodeCrypto, bytes: Uint8Array): Gcm {
  let copy: Uint8Array | undefined = new Uint8Array(bytes);
  const key = (): Uint8Array => {
    if (!copy) throw new TypeError('This key has been destroyed.');
    return copy;
  };
  return {
    async seal(iv, associatedData, plaintext) {
      const cipher = node.createCipheriv('aes-256-gcm', key(), iv, MODE).setAAD(associatedData);
      const ciphertext = cipher.update(plaintext);
      cipher.final();
      return [plain(ciphertext), plain(cipher.getAuthTag())];
    },
    async open(iv, associatedData, sealed) {
      const decipher = node.createDecipheriv('aes-256-gcm', key(), iv, MODE).setAAD(associatedData);
      decipher.setAuthTag(sealed.subarray(-MODE.authTagLength));
      const plaintext = decipher.update(sealed.subarray(0, -MODE.authTagLength));
      try {
        decipher.final();
        return plain(plaintext);
      } catch {
        plaintext.fill(0);
        return null;
      }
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
      concurrency: 1,
      gcm: async (key) => gcm(node, key),
      hmac: async (hash, key, data) => plain(node.createHmac(hash.replace('SHA-', 'sha'), key).update(data).digest()),
      hkdfSha256: async (key, info, length) => new Uint8Array(node.hkdfSync('sha256', key, '', info, length)),
    }
  );
}
