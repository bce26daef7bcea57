// Reads the built packages, and names each way in which they break the architecture's rules.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const WEB_ONLY = /^(format|crypto|provider-(env|vault)|storage|storage-r2|rotation|uploads|http)$/;

/** Globals that are Node's alone or load WASM. `require` becomes `__require` in a build. */
const BANNED = new Set(['Buffer', 'WebAssembly', 'require', '__require']);

/** What each package stands on. It may import that, and whatever that may import. The command may import any. */
const ARROWS = [
  [/^format$/, undefined],
  [/^crypto$/, 'format'],
  [/^(provider-.+|storage|fields|secrets)$/, 'crypto'],
  [/^(storage-.+|rotation|uploads|http)$/, 'storage'],
  [/^fields-rails$/, 'fields'],
  [/^active-storage$/, 'http'],
];

/**
 * Uploads on disk are kept through the disk driver, rather than through a second way to write files safely. Secrets open
 * under the default master key when no other is given. Blobs are served, and also migrated.
 */
const ALSO = { uploads: ['storage-fs'], secrets: ['provider-env'], 'active-storage': ['rotation'] };

function below(name) {
  const arrow = ARROWS.find(([pattern]) => pattern.test(name));
  if (!arrow) throw new Error(`Give ${name} its place in ARROWS.`);
  return arrow[1] ? [arrow[1], ...below(arrow[1])] : [];
}

const packagesIn = (root) => readdirSync(root).filter((name) => existsSync(join(root, name, 'package.json')));
const manifestOf = (root, name) => JSON.parse(readFileSync(join(root, name, 'package.json'), 'utf8'));

/** The file that an `@acs` specifier leads to, if it names an entry point. */
function entryOf(root, specifier) {
  const [scope, name, ...subpath] = specifier.split('/');
  if (scope !== '@acs' || !packagesIn(root).includes(name)) return undefined;
  const target = manifestOf(root, name).exports?.[['.', ...subpath].join('/')];
  return target && join(root, name, target);
}

function scan(file) {
  const imports = [];
  const banned = new Set();
  (function visit(node) {
    const dynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const specifier = dynamic ? node.arguments[0] : node.moduleSpecifier;
    if (specifier) imports.push(ts.isStringLiteralLike(specifier) ? specifier.text : 'a computed name');
    if (ts.isIdentifier(node) && BANNED.has(node.text)) banned.add(node.text);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return { imports, banned };
}

/** Follows the main entry of each web-only package in the folder `root`. */
export function webOnlyFaults(root) {
  const names = packagesIn(root).filter((name) => WEB_ONLY.test(name));
  const files = new Set(names.map((name) => entryOf(root, `@acs/${name}`)));
  const faults = [];
  for (const file of files) {
    const { imports, banned } = scan(file);
    for (const name of banned) faults.push(`${relative(root, file)} uses ${name}`);
    for (const specifier of imports) {
      const next = specifier.startsWith('.') ? join(dirname(file), specifier) : entryOf(root, specifier);
      if (next?.endsWith('.js')) files.add(next);
      else faults.push(`${relative(root, file)} imports ${specifier}`);
    }
  }
  for (const name of names) {
    const outside = Object.keys(manifestOf(root, name).dependencies ?? {}).filter((id) => !id.startsWith('@acs/'));
    faults.push(...outside.map((id) => `${name} depends on ${id}`));
  }
  return faults;
}

/** Looks at the code and the types of each published package in the folder `root`. */
export function arrowFaults(root) {
  const published = packagesIn(root).filter((name) => !manifestOf(root, name).private);
  return published.flatMap((name) => {
    const allowed = name === 'cli' ? published : [...below(name), ...(ALSO[name] ?? [])];
    const strays = (specifier) =>
      specifier.startsWith('@acs/') && !(allowed.includes(specifier.split('/')[1]) && entryOf(root, specifier));
    const dist = join(root, name, 'dist');
    const built = readdirSync(dist, { recursive: true }).filter((file) => /\.(js|d\.ts)$/.test(file));
    const used = [
      ...Object.keys(manifestOf(root, name).dependencies ?? {}),
      ...built.flatMap((file) => scan(join(dist, file)).imports),
    ];
    return [...new Set(used)].filter(strays).map((specifier) => `${name} may not import ${specifier}`);
  });
}
