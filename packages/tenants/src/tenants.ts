import { keySteps, newestKeyId, tenantAccess } from '@acs/crypto/internal';
import type { Cancellable } from '@acs/storage/driver';
import { editRecord, erase } from './changes.js';
import { describe, infoOf, list } from './describe.js';
import { recordLost, TenantErased } from './errors.js';
import { TenantKeys } from './keys.js';
import { tenantKey } from './provider.js';
import { rotate } from './rotate.js';
import { resolveSettings } from './settings.js';
import { KeyStore } from './store/key-store.js';
import { checkName, objectKeyOf } from './store/names.js';
import type { Content } from './store/record.js';
import type { Tenants, TenantsOptions } from './types.js';

/**
 * Gives each tenant keys of its own, which are kept in a key store under your master keys. If the key store is lost, so
 * is every file and value.
 *
 * @example
 * ```ts
 * const tenants = createTenants({ cipher: createCipher({ keys: masterKey }), driver: keyStore });
 * const cipher = createCipher({ keys: tenants.key() });
 * const sealed = await cipher.encrypt('hello', { context: { tenant: 'acme' } });
 * await tenants.erase('acme');
 * ```
 */
export function createTenants(options: TenantsOptions): Tenants {
  const settings = resolveSettings(options);
  const store = new KeyStore(options.driver, options.prefix);
  const keys = new TenantKeys(settings, store);
  const target = { settings, store, cache: keys.cache };

  const moveTo =
    (state: Content['state']) =>
    async (name: string, { signal }: Cancellable = {}): Promise<void> => {
      await editRecord(target, name, signal, (content) => (content.state === state ? undefined : { state }));
    };
  const takeStep =
    (step: 'promote' | 'retire' | 'destroy') =>
    async (name: string, id: string, { signal }: Cancellable = {}): Promise<void> => {
      await editRecord(target, name, signal, (content) => keySteps[step](content, id));
    };

  return tenantAccess.attach<Tenants>(keys, {
    key: (keyOptions) => tenantKey(keys, keyOptions),
    async create(name, { signal } = {}) {
      const record = await keys.cache.load(checkName(name), true, signal);
      if (!record) throw recordLost(name);
      if (record.state === 'erased') throw new TenantErased(name);
      return infoOf(name, store.prefix + (await objectKeyOf(name)), record);
    },
    describe: (name, { signal } = {}) => describe(settings, store, name, signal),
    list: ({ signal } = {}) => list(settings, store, signal),
    disable: moveTo('disabled'),
    enable: moveTo('active'),
    erase: async (name, { signal } = {}) => ({ doubts: await erase(target, name, signal) }),
    rotate: (rotateOptions = {}) => rotate(settings, store, rotateOptions),
    addKey: async (name, { signal } = {}) => newestKeyId(await editRecord(target, name, signal, keySteps.add)),
    promoteKey: takeStep('promote'),
    retireKey: takeStep('retire'),
    destroyKey: takeStep('destroy'),
  });
}
