import { check, type Figures, type Group } from '../group.js';

type Call = () => unknown;
type Shape = [size: number, make: (size: number) => Call | Promise<Call>, refusal?: string];

interface Shapes {
  shapes: Record<string, Record<string, Shape>>;
  outcomeOf(call: Call): Promise<string | undefined>;
}

/** The inputs of the limit tests, which run them under a capped heap. The path is relative to `dist`. */
const SHAPES = new URL('../../../tests/limits/shapes.js', import.meta.url);

/** The processor time that `work` takes. Unlike the clock, it leaves out what other programs do meanwhile. */
async function cpuTime(work: () => Promise<void>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

/** For each parser, how many times as long its worst kind of input takes at ten times the size. */
async function measure(): Promise<Figures> {
  const { shapes, outcomeOf }: Shapes = await import(SHAPES.href);

  async function growth([size, make, refusal]: Shape): Promise<number> {
    const [small, large] = [await make(size / 10), await make(size)];
    const repeat = async (call: Call, count: number): Promise<void> => {
      for (let done = 0; done < count; done++) check((await outcomeOf(call)) === refusal, 'another outcome');
    };
    // Ten small calls are compared with one large, so that both make as much garbage and are interrupted as often.
    const ratios: number[] = [];
    for (let round = 0, start = performance.now(); round < 3 || performance.now() - start < 50; round++) {
      const tenSmall = await cpuTime(() => repeat(small, 10));
      ratios.push((10 * (await cpuTime(() => repeat(large, 1)))) / tenSmall);
    }
    return ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? Number.NaN;
  }

  const figures: Figures = {};
  for (const [parser, all] of Object.entries(shapes)) {
    for (const shape of Object.values(all)) figures[parser] = Math.max(figures[parser] ?? 0, await growth(shape));
  }
  return figures;
}

export const linear: Group = {
  title: "Each parser's time at ten times the input, on its worst shape",
  contenders: { 'Times as long': { measure } },
};
