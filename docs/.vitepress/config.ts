import { defineConfig } from 'vitepress';

const page = (text: string, link: string): { text: string; link: string } => ({ text, link });

export default defineConfig({
  title: 'ACS',
  description: 'Encrypt files before they leave your application',
  themeConfig: {
    search: { provider: 'local' },
    outline: [2, 3],
    sidebar: [
      {
        text: 'Start',
        items: [
          page('Getting started', '/getting-started'),
          page('Encrypting', '/encrypting'),
          page('The reference app', '/reference-app'),
        ],
      },
      { text: 'Keys', items: [page('Master keys', '/keys/'), page('Environment', '/keys/env')] },
      { text: 'Storage', items: [page('Storing files', '/storage/'), page('Disk', '/storage/disk')] },
      {
        text: 'Reference',
        items: [
          page('The command', '/reference/command'),
          page('Errors', '/reference/errors'),
          page('Stored formats', '/reference/formats'),
        ],
      },
    ],
  },
});
