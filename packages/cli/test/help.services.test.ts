import { expect, test } from 'vitest';
import { KEY, OLD, workspace } from './run.js';

/** Starts that an example cannot get past here: it needs an editor, an id, a conflict or another shell. */
const NOT_RUN = /^EDITOR=|3f9a01c7|env merge|completion (zsh|fish)|tenants erase/;

test('every command has an example in its help, which runs', async () => {
  const files = {
    'report.pdf': 'x',
    'notes.txt': 'x',
    'photos/a': 'x',
    'uploads/a': 'x',
    'new.key': OLD,
    '.env': 'DATABASE_URL=x',
    'server.js': '',
    'acs.config.json': '{}',
    'package.json': '{"scripts":{"test":"true"}}',
  };
  const prepared = `echo ${KEY} > my.key; git init -q 2>/dev/null; acs config trust; acs encrypt report.pdf -o report.pdf.acs; tar c photos | acs encrypt > photos.tar.acs
    acs put -r report.pdf notes.txt photos store/; acs keyset create acs.keyset; acs tenants create tenant-keys acme
    acs env encrypt .env; acs env set STRIPE_KEY x; cp .env.acs .env.test.acs`;
  const at = workspace(files, { npm_config_update_notifier: 'false' });
  expect((await at.sh(`${prepared}; mkdir .start; cp -a $(ls -A | grep -v '^.start$') .start`)).status).toBe(0);

  async function check(command) {
    const { stdout } = await at.sh(`${command} --help`);
    const examples = Array.from(stdout.matchAll(/^ {2}\$ (.+)$/gm), ([, line]) => line);
    expect(
      examples.filter((line) => line.includes(command)),
      command,
    ).not.toEqual([]);
    const inner = stdout.split('\nCommands:\n')[1]?.match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
    for (const name of inner) await check(`${command} ${name}`);
    if (inner.length > 0) return;
    for (const line of examples.filter((one) => !NOT_RUN.test(one))) {
      // What an example makes must not be there yet.
      const made = /(?:-o|create) (\S+)/.exec(line)?.[1] ?? (/env encrypt/.test(line) ? '.env.acs' : 'nothing');
      const { status, stderr } = await at.sh(
        `rm -rf run; cp -a .start run; cd run; rm -rf ${made}; echo x | { ${line}; }`,
      );
      expect([line, [0, 3].includes(status) || stderr]).toEqual([line, true]);
    }
  }
  await check('acs');
});
