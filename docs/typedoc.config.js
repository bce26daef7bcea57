import { readdirSync, readFileSync } from 'node:fs';

const entryPoints = readdirSync('../packages').flatMap((name) => {
  const manifest = JSON.parse(readFileSync(`../packages/${name}/package.json`, 'utf8'));
  return Object.values(manifest.private ? {} : (manifest.exports ?? {}))
    .map((target) => target.default)
    .filter((file) => file !== './dist/internal.js')
    .map((file) => file.replace(/^\.\/dist\/(.+)\.js$/, `../packages/${name}/src/$1.ts`));
});

/** Names each module as it is imported. */
function importPaths({ converter }) {
  converter.on('resolveBegin', ({ project }) => {
    for (const entry of project.children) entry.name = `@acs/${entry.name.replace('/src', '')}`;
  });
}

export default {
  name: 'API',
  entryPoints,
  tsconfig: '../tsconfig.json',
  out: 'api',
  plugin: ['typedoc-plugin-markdown', importPaths],
  hidePageHeader: true,
  router: 'module',
  entryFileName: 'index',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  sanitizeComments: true,
  skipErrorChecking: true,
  logLevel: 'Error',
};
