import { join, resolve } from 'node:path';
import ts from 'typescript';
import { root, workspaces } from './workspaces.js';

const isOutside = (file) => file.includes('/node_modules/') && !file.includes('/typescript/lib/');

/** The declarations of all that is published, as `[source file, text]` pairs. Types are not checked. */
export function declarations() {
  const entries = workspaces.flatMap((workspace) => workspace.published);
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    paths: Object.fromEntries(entries.map(([specifier, file]) => [specifier, [file]])),
  };
  const host = ts.createCompilerHost(options);
  // Reading the SDKs' own declarations would take most of the time. They are not needed, as each export states its type.
  const read = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => (isOutside(file) ? undefined : read(file, ...rest));
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
    host,
  );

  const found = [];
  const { diagnostics } = program.emit(undefined, (_path, text, _bom, _onError, [source]) =>
    found.push([resolve(source.fileName), text]),
  );
  const errors = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  return found;
}
