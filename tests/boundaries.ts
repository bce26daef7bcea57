// Reads the packages, and names each way in which they break the architecture's rules.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const WEB_ONLY = /^(format|crypto|provider-(env|vault)|storage|storage-r2|rotation|tenants|uploads|http|direct)$/;

/** Globals that are Node's alone or load WASM. `require` becomes `__require` in a build. */
const BANNED = new Set(['Buffer', 'WebAssembly', 'require', '__require']);

/** What each package stands on. It may import that, and whatever that may import. The command may import any. */
const ARROWS = [
  [/^format$/, undefined],
  [/^crypto$/, 'format'],
  [/^(provider-.+|storage|fields|secrets)$/, 'crypto'],
  [/^(storage-.+|rotation|uploads|http|direct)$/, 'storage'],
  [/^tenants$/, 'rotation'],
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
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.[jt]s$/.test(file))
    .map((file) => join(folder, file));
const manifestOf = (root, name) => JSON.parse(readFileSync(join(root, name, 'package.json'), 'utf8'));

/** The file that an `@acs` specifier leads to, if it names an entry point. */
function entryOf(root, specifier) {
  const [scope, name, ...subpath] = specifier.split('/');
  if (scope !== '@acs' || !packagesIn(root).includes(name)) return undefined;
  const target = manifestOf(root, name).exports?.[['.', ...subpath].join('/')];
  return target && join(root, name, target.default ?? target);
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
    const used = [
      ...Object.keys(manifestOf(root, name).dependencies ?? {}),
      ...filesIn(join(root, name, 'dist')).flatMap((file) => scan(file).imports),
    ];
    return [...new Set(used)].filter(strays).map((specifier) => `${name} may not import ${specifier}`);
  });
}

/** The only entry points of ours that a plug-in may import, so that each is an example of the public interface. */
const KITS = [
  [/^provider-/, ['@acs/crypto', '@acs/crypto/provider']],
  [/^storage-/, ['@acs/storage/driver']],
];

/** Looks at the code and the types of each provider and driver in the folder `root`. */
export function kitFaults(root) {
  return packagesIn(root).flatMap((name) => {
    const allowed = KITS.find(([pattern]) => pattern.test(name))?.[1];
    if (!allowed) return [];
    const used = new Set(filesIn(join(root, name, 'dist')).flatMap((file) => scan(file).imports));
    const outside = [...used].filter((specifier) => specifier.startsWith('@acs/') && !allowed.includes(specifier));
    return outside.map((specifier) => `${name} may not import ${specifier}`);
  });
}

/** The import circles among the source files in `folder`. An import of types alone counts too. */
export function circlesIn(folder) {
  const circles = [];
  const finished = new Set();
  function visit(file, path) {
    if (path.includes(file)) {
      circles.push([...path.slice(path.indexOf(file)), file].map((one) => relative(folder, one)).join(' > '));
      return;
    }
    if (finished.has(file)) return;
    for (const specifier of new Set(scan(file).imports.filter((one) => one.startsWith('.'))))
      visit(join(dirname(file), specifier.replace(/\.js$/, '.ts')), [...path, file]);
    finished.add(file);
  }
  for (const file of filesIn(folder)) visit(file, []);
  return circles;
}

/** The imports by which the source in `folder` reaches another package's files, which the build would then copy. */
export function escapesFrom(folder) {
  return filesIn(folder).flatMap((file) =>
    scan(file)
      .imports.filter((one) => one.startsWith('.') && relative(folder, join(dirname(file), one)).startsWith('../../'))
      .map((one) => `${relative(folder, file)} imports ${one}`),
  );
}
