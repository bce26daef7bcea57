export { TenantErased } from './errors.js';
export { createTenants } from './tenants.js';
export type {
  TenantInfo,
  TenantKeyOptions,
  TenantRotateOptions,
  Tenants,
  TenantsOptions,
  UnreadableTenant,
} from './types.js';
