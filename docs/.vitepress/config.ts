import { defineConfig } from 'vitepress';

const sections = {
  Start: {
    'getting-started': 'Getting started',
    concepts: 'Concepts',
    packages: 'Choosing packages',
    encrypting: 'Encrypting',
    'reference-app': 'The reference app',
  },
  Guides: {
    'guides/nextjs': 'Next.js',
    'guides/nestjs': 'NestJS',
    'guides/fastify': 'Fastify',
    'guides/hono': 'Hono',
    frameworks: 'Express, multer and FlyDrive',
    'guides/jest': 'Testing with Jest',
    'guides/deploying': 'Docker and GitHub Actions',
    'guides/production': 'Going to production',
  },
  Keys: {
    'keys/': 'Master keys',
    'keys/env': 'Environment',
    'keys/aws-kms': 'AWS KMS',
    'keys/gcp-kms': 'Google Cloud KMS',
    'keys/azure-key-vault': 'Azure Key Vault',
    'keys/vault': 'Vault and OpenBao',
    'keys/age': 'age',
    tenants: 'Tenant keys',
  },
  Storage: {
    'storage/': 'Storing files',
    'storage/disk': 'Disk',
    'storage/s3': 'S3',
    'storage/s3-servers': 'MinIO, SeaweedFS and Garage',
    'storage/gcs': 'Google Cloud Storage',
    'storage/azure': 'Azure Blob Storage',
    'storage/r2': 'R2',
  },
  'Serving and uploads': {
    transfers: 'Choosing a way',
    serving: 'Serving files',
    'key-links': 'Key links',
    uploads: 'Resumable uploads',
    direct: 'Direct transfers',
  },
  'The edge': { edge: 'A Worker on R2', runtimes: 'Runtimes' },
  Rotation: { rotation: 'Rotating keys', 'rotation-workers': 'On many machines', runbook: 'Runbook' },
  'Database columns': {
    'fields/': 'Database columns',
    'fields/keyset': 'The keyset',
    'fields/prisma': 'Prisma',
    'fields/drizzle': 'Drizzle',
    'fields/typeorm': 'TypeORM',
    'fields/queries': 'Queries',
    'fields/migrations': 'Migrations',
  },
  Secrets: { secrets: 'The secrets file' },
  'Coming from Rails': {
    'rails/': 'Overview',
    'rails/gem': 'active_cipher_storage',
    'rails/active-storage': 'Active Storage',
    'rails/credentials': 'Credentials',
    'rails/lockbox': 'Lockbox',
    'rails/blind-index': 'blind_index',
    'rails/attr-encrypted': 'attr_encrypted',
    'rails/active-record': 'Active Record Encryption',
  },
  Design: { architecture: 'Architecture', 'threat-model': 'Threat model' },
  Reference: {
    'api/': 'API',
    'reference/command': 'The command',
    'reference/errors': 'Errors',
    'reference/limits': 'Limits',
    'reference/formats': 'Stored formats',
    performance: 'Performance',
    'reference/tested': 'What was tested',
  },
};

// The theme's cells are too wide for a phone, where a table's last column would be out of sight.
const narrowTables = `@media (max-width: 640px) {
  .VPDoc .vp-doc :is(th, td) { padding: 6px; font-size: 13px; line-height: 20px; }
  .VPDoc .vp-doc td code { padding: 1px; font-size: 11px; }
}`;

export default defineConfig({
  title: 'ACS',
  description: 'Encrypt files before they leave your application',
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    ['style', {}, narrowTables],
  ],
  themeConfig: {
    nav: [
      { text: 'Get started', link: '/getting-started' },
      { text: 'Guides', link: '/guides/nextjs' },
      { text: 'Command', link: '/reference/command' },
      { text: 'API', link: '/api/' },
      { text: 'Performance', link: '/performance' },
    ],
    search: { provider: 'local' },
    outline: [2, 3],
    sidebar: Object.entries(sections).map(([section, pages]) => ({
      text: section,
      items: Object.entries(pages).map(([path, text]) => ({ text, link: `/${path}` })),
    })),
  },
});
