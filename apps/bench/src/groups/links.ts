import { type Contender, check, FIRST_IO, type Group, KiB, LATER_IO, MiB, perSecond } from '../group.js';
import { pattern } from '../pattern.js';
import { acsCipher, masterKey } from '../subjects.js';

const RANGE = 64 * KiB;
const ADDRESS = 'http://localhost/share';
const HOUR = { expiresInSeconds: 3600 };

/** The files that are asked for in turn, each through a link of its own. */
const KINDS = [
  { figure: '16 KiB', size: 16 * KiB, count: 256, ranged: false },
  { figure: '1 MiB', size: MiB, count: 64, ranged: false },
  { figure: '64 KiB range', size: 16 * MiB, count: 3, ranged: true },
];

function through(kind: 'key' | 'signed'): Contender {
  return {
    async measure({ shrink }) {
      const [{ createKeyLinks, createLinks }, { createStorage, memoryDriver }] = await Promise.all([
        import('@acs/http'),
        import('@acs/storage'),
      ]);
      const driver = memoryDriver();
      const files = createStorage({ driver, cipher: acsCipher() });
      const keyLinks = createKeyLinks({ url: ADDRESS, cipher: acsCipher({ keys: masterKey(2) }) });
      const links = createLinks({ url: ADDRESS, secrets: [{ id: '1', secret: crypto.randomUUID() }] });
      const sign = (key: string) => (kind === 'key' ? keyLinks.sign(files, key, HOUR) : links.sign(key, HOUR));
      const serve = (request: Request) =>
        kind === 'key' ? keyLinks.serve(request, driver) : links.serve(request, files);

      const figures: Record<string, number> = {};
      for (const { figure, size, count, ranged } of KINDS) {
        const urls: string[] = [];
        for (let number = 0; number < Math.ceil(count / shrink); number++)
          urls.push(await sign((await files.put(`${size}-${number}.mp4`, pattern(size))).key));
        let turn = 0;
        async function ask(): Promise<void> {
          const offset = (turn * RANGE) % size;
          const headers = ranged ? { range: `bytes=${offset}-${offset + RANGE - 1}` } : undefined;
          const response = await serve(new Request(urls[turn++ % urls.length] ?? '', { headers }));
          check((await response.arrayBuffer()).byteLength === (ranged ? RANGE : size), 'another length');
        }
        figures[`${figure}, requests/s`] = await perSecond(
          ask,
          shrink,
          figure === KINDS[0]?.figure ? FIRST_IO : LATER_IO,
        );
      }
      return figures;
    },
  };
}

export const links: Group = {
  title: 'Serving links to files in memory, 16 at a time',
  contenders: { 'Key links': through('key'), 'Signed links': through('signed') },
};
