import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AT_ONCE, type Contender, check, FIRST_IO, type Group, KiB, LATER_IO, MiB, perSecond } from '../group.js';
import { openConnection } from '../http-client.js';
import { byteAt, pattern } from '../pattern.js';
import { type ServerChoice, withServer } from '../servers.js';
import { onDisk } from '../subjects.js';

const RANGE = 64 * KiB;

/** The files that are asked for in turn. The *cold* ones are more than any cache of ours holds. */
const KINDS = [
  { figure: '16 KiB', name: 'small', size: 16 * KiB, count: 256, ranged: false },
  { figure: '16 KiB, cold', name: 'cold', size: 16 * KiB, count: 2048, ranged: false },
  { figure: '1 MiB', name: 'large', size: MiB, count: 64, ranged: false },
  { figure: '64 KiB range', name: 'video', size: 16 * MiB, count: 3, ranged: true },
];

const countOf = (count: number, shrink: number): number => Math.ceil(count / shrink);

function requests(name: ServerChoice['name']): Contender {
  return {
    measure: ({ shrink, shared }) =>
      withServer({ name, folder: join(shared.folder ?? '', name) }, async (port) => {
        const connections = await Promise.all(Array.from({ length: AT_ONCE }, () => openConnection(port)));
        const figures: Record<string, number> = {};
        for (const { figure, name, size, count, ranged } of KINDS) {
          let turn = 0;
          async function ask(worker: number): Promise<void> {
            const offset = ranged ? (turn * RANGE) % size : 0;
            const length = ranged ? RANGE : size;
            const range = ranged ? `Range: bytes=${offset}-${offset + length - 1}\r\n` : '';
            const reply = await connections[worker]?.get(`/${name}-${turn++ % countOf(count, shrink)}.mp4`, range);
            check(reply?.status === (ranged ? 206 : 200) && reply.length === length, 'another status or length');
            check(reply.first === byteAt(offset) && reply.last === byteAt(offset + length - 1), 'other bytes');
          }
          figures[`${figure}, requests/s`] = await perSecond(
            ask,
            shrink,
            name === KINDS[0]?.name ? FIRST_IO : LATER_IO,
          );
        }
        for (const connection of connections) connection.close();
        return figures;
      }),
  };
}

export const serving: Group = {
  title: 'Serving files from disk through Express, 16 at a time',
  async prepare(shrink, folder) {
    const files = onDisk(join(folder, 'serveFile'));
    await mkdir(join(folder, 'static'));
    for (const { name, size, count } of KINDS) {
      for (let number = 0; number < countOf(count, shrink); number++) {
        await files.put(`${name}-${number}.mp4`, pattern(size), { contentType: 'video/mp4' });
        await writeFile(join(folder, 'static', `${name}-${number}.mp4`), pattern(size), { flush: true });
      }
    }
    return { shared: { folder } };
  },
  contenders: { ACS: requests('serveFile'), 'express.static': requests('static') },
};
