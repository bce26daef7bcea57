import { isAbsolute } from 'node:path';
import { AGE_PUBLIC_KEY } from './specs.js';

/** A spec whose path, if it has a relative one, has been changed. That lets it be used from another folder. */
export function withPathFrom(spec: string, change: (path: string) => string): string {
  const [, start, rest = ''] = /^(file:|age:|tenants:)(.+)$/s.exec(spec) ?? [];
  const [path = '', tenant = ''] = start === 'tenants:' ? rest.split(/(#.*)/s) : [rest];
  const isNoPath =
    /^([a-z\d]+:\/\/|~\/|-$)/.test(path) ||
    (start === 'age:' && (path.startsWith('env:') || AGE_PUBLIC_KEY.test(path)));
  return !start || isNoPath || isAbsolute(path) ? spec : start + change(path) + tenant;
}
