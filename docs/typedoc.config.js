import { readdirSync, readFileSync } from 'node:fs';
import { Comment } from 'typedoc';

const manifestOf = (name) => JSON.parse(readFileSync(`../packages/${name}/package.json`, 'utf8'));

const entryPoints = readdirSync('../packages').flatMap((name) => {
  const manifest = manifestOf(name);
  return Object.values(manifest.private ? {} : (manifest.exports ?? {}))
    .map((target) => target.default)
    .filter((file) => file !== './dist/internal.js')
    .map((file) => file.replace(/^\.\/dist\/(.+)\.js$/, `../packages/${name}/src/$1.ts`));
});

/** Names each module as it is imported, and describes each package's main one as its package.json does. */
function importPaths({ converter }) {
  converter.on('resolveBegin', ({ project }) => {
    for (const entry of project.children) {
      const [name, subpath] = entry.name.replace('/src', '').split('/');
      if (subpath && !entry.comment) throw new Error(`${entry.name} needs a comment with the tag @module.`);
      entry.name = `@acs/${entry.name.replace('/src', '')}`;
      entry.comment ??= new Comment([{ kind: 'text', text: `${manifestOf(name).description}.` }]);
    }
  });
}

export default {
  name: 'API',
  entryPoints,
  tsconfig: '../tsconfig.json',
  out: 'api',
  plugin: ['typedoc-plugin-markdown', importPaths],
  hidePageHeader: true,
  indexFormat: 'table',
  router: 'module',
  entryFileName: 'index',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  sanitizeComments: true,
  skipErrorChecking: true,
  logLevel: 'Error',
};
