// How long the reference app takes to show its first files, in a small store and in a large one.

import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { type Contender, check, type Group, time } from '../group.js';

const APP = fileURLToPath(new URL('../../express/dist/main.js', import.meta.url));
const COUNTS = [100, 100_000];
const LOADS = 3;

async function linkFrom(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) if (line.startsWith('Open ')) return line.slice('Open '.length);
  throw new Error('The app did not start.');
}

function showing(count: number): Contender {
  return {
    needs: 'chromium',
    async measure({ shared: { folder, key } }) {
      const env = { PORT: '0', ACS_DATA: String(count), ACTIVE_CIPHER_MASTER_KEY: key };
      const app = spawn(process.execPath, [APP], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
      const link = await linkFrom(app.stdout);
      const browser = await (await import('@acs/testkit/runtimes')).launchChromium();
      try {
        const times: number[] = [];
        for (let load = 0; load <= LOADS; load++) {
          const page = await browser.newPage();
          const refreshed = page.waitForResponse(/\/files\?/);
          times.push(await time(() => page.goto(link).then(() => page.waitForSelector('#files li'))));
          check((await page.textContent('#files li strong')) === '000000.txt', 'the first file is not shown');
          await refreshed;
          await page.close();
        }
        // The first load warms up.
        return { ms: 1000 * (times.slice(1).sort((one, other) => one - other)[Math.floor(LOADS / 2)] ?? 0) };
      } finally {
        app.kill();
        await Promise.all([once(app, 'exit'), browser.close()]);
      }
    },
  };
}

export const firstScreen: Group = {
  title: "The reference app's first screen in Chromium, with every file in one folder on disk",
  needs: 'chromium',
  async prepare(shrink, folder) {
    const key = randomBytes(32).toString('base64');
    const cipher = createCipher({ keys: rawKey(key) });
    for (const count of COUNTS) {
      mkdirSync(join(folder, String(count)));
      for (let number = 0; number < count / shrink; number++) {
        const name = `${String(number).padStart(6, '0')}.txt`;
        writeFileSync(join(folder, String(count), name), await cipher.encrypt(name, { context: { key: name } }));
      }
    }
    return { shared: { folder, key } };
  },
  contenders: Object.fromEntries(COUNTS.map((count) => [`${count.toLocaleString('en')} files`, showing(count)])),
};
