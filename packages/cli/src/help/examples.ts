import type { Command } from 'commander';
import { fullName } from './tree.js';

const EXAMPLES: Record<string, string[]> = {
  acs: ['acs keygen -o my.key', 'acs put -r photos store/ -k my.key', 'acs get -r store/photos -o restored -k my.key'],
  'acs keygen': ['acs keygen -o my.key'],
  'acs encrypt': ['acs encrypt report.pdf -o report.pdf.acs -k my.key', 'tar c photos | acs encrypt > photos.tar.acs'],
  'acs decrypt': ['acs decrypt report.pdf.acs -o copy.pdf -k my.key', 'acs decrypt photos.tar.acs | tar x'],
  'acs inspect': ['acs inspect report.pdf.acs'],
  'acs verify': ['acs verify report.pdf.acs -k my.key'],
  'acs put': ['acs put report.pdf notes.txt store/', 'acs put -r photos store/'],
  'acs get': ['acs get store/report.pdf -o fetched.pdf', 'acs get -r store/photos -o out'],
  'acs ls': ['acs ls store/photos'],
  'acs rm': ['acs rm store/notes.txt', 'acs rm -r store/photos'],
  'acs rotate': ['acs rotate store --key new.key --previous-key env:ACTIVE_CIPHER_MASTER_KEY'],
  'acs migrate': ['acs migrate uploads --dry-run'],
  'acs audit': ['acs audit store --depends-on my.key'],
  'acs sweep': ['acs sweep store --older-than 7d'],
  'acs keyset': ['acs keyset create acs.keyset'],
  'acs keyset create': ['acs keyset create acs.keyset'],
  'acs keyset list': ['acs keyset list acs.keyset'],
  'acs keyset add': ['acs keyset add acs.keyset'],
  'acs keyset promote': ['acs keyset promote acs.keyset 3f9a01c7'],
  'acs keyset retire': ['acs keyset retire acs.keyset 3f9a01c7'],
  'acs keyset destroy': ['acs keyset destroy acs.keyset 3f9a01c7'],
  'acs tenants': ['acs tenants create tenant-keys acme'],
  'acs tenants list': ['acs tenants list tenant-keys'],
  'acs tenants create': ['acs tenants create tenant-keys acme'],
  'acs tenants show': ['acs tenants show tenant-keys acme'],
  'acs tenants disable': ['acs tenants disable tenant-keys acme'],
  'acs tenants enable': ['acs tenants enable tenant-keys acme'],
  'acs tenants erase': ['acs tenants erase tenant-keys acme'],
  'acs tenants add-key': ['acs tenants add-key tenant-keys acme'],
  'acs tenants rotate': ['acs tenants rotate tenant-keys --key new.key --previous-key env:ACTIVE_CIPHER_MASTER_KEY'],
  'acs tenants promote-key': ['acs tenants promote-key tenant-keys acme 3f9a01c7'],
  'acs tenants retire-key': ['acs tenants retire-key tenant-keys acme 3f9a01c7'],
  'acs tenants destroy-key': ['acs tenants destroy-key tenant-keys acme 3f9a01c7'],
  'acs env': ['acs env encrypt .env', 'acs env run node server.js'],
  'acs env encrypt': ['acs env encrypt .env'],
  'acs env decrypt': ['acs env decrypt'],
  'acs env edit': ["EDITOR='code --wait' acs env edit"],
  'acs env get': ['acs env get DATABASE_URL'],
  'acs env list': ['acs env list'],
  'acs env set': ['acs env set STRIPE_KEY'],
  'acs env unset': ['acs env unset STRIPE_KEY'],
  'acs env run': [
    'acs env run node server.js --port 3000',
    'acs env run --file .env.acs --file .env.test.acs npm test',
  ],
  'acs env recipients': ['acs env recipients --add new.key'],
  'acs env git-setup': ['acs env git-setup'],
  'acs env merge': ['acs env merge --theirs DATABASE_URL'],
  'acs config': ['acs config trust'],
  'acs config show': ['acs config show'],
  'acs config trust': ['acs config trust'],
  'acs completion': ['source <(acs completion bash)', 'source <(acs completion zsh)', 'acs completion fish | source'],
};

/** What ends a command's help. */
export function examplesOf(command: Command): string {
  const examples = EXAMPLES[fullName(command)] ?? [];
  const heading = examples.length === 1 ? 'Example' : 'Examples';
  return examples.length === 0 ? '' : [`\n${heading}:`, ...examples.map((line) => `  $ ${line}`)].join('\n');
}
