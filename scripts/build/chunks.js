/**
 * Removes the bare imports that esbuild adds to keep its chunks in order. Our packages have no side effects, and say so,
 * and a user's bundler would warn about each such import.
 */
export function withoutBareImports(code) {
  return code.replace(/^import "\.[./]*\/chunk-\w+\.js";\n/gm, '');
}
