import { parseArgs } from 'node:util';
import type { Task } from './group.js';
import { groups } from './groups.js';
import { NODE, save, tables } from './report.js';
import { type Results, runGroup } from './run.js';
import { runServer } from './servers.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    smoke: { type: 'boolean' },
    measure: { type: 'string' },
    server: { type: 'string' },
  },
});

if (values.server) await runServer(JSON.parse(values.server));
else if (values.measure) {
  const { name, label, task }: { name: string; label: string; task: Task } = JSON.parse(values.measure);
  console.log(JSON.stringify(await groups[name]?.contenders[label]?.measure(task)));
} else {
  const names = positionals.length > 0 ? positionals : Object.keys(groups);
  const runs = values.smoke ? 1 : Number(values.runs);
  if (!names.every((name) => Object.hasOwn(groups, name)) || !(runs >= 1)) {
    console.error(`Usage: npm run bench -- [--runs N] [--smoke] [${Object.keys(groups).join(' ')}]`);
    process.exit(2);
  }
  const results: Results = {};
  for (const [name, group] of Object.entries(groups).filter(([name]) => names.includes(name))) {
    console.error(`${group.title}…`);
    results[name] = await runGroup(name, group, runs, values.smoke ? 64 : 1);
    if (Object.keys(results[name]).length === 0) console.error(`Left out: ${group.needs} is not installed.`);
    // Fewer runs are for a quick look, and make no figures to publish.
    if (runs >= 5) save(results);
  }
  console.log(tables({ [NODE]: results }));
}
