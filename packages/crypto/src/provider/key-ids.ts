// One master key can go by several ids. An audit has to know them all, because a key that it wrongly reports as
// unused may be destroyed.

/** Returns whether two ids, in lower case, may name one key. */
type Comparison = (a: string, b: string) => boolean;

const AWS_KEY = /(?:^|[/:])([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|mrk-[\da-f]{32})$/;
const GOOGLE_KEY =
  /projects\/([^/]+)(\/locations\/[^/]+\/keyrings\/[^/]+\/cryptokeys\/[^/]+)(?:\/cryptokeyversions\/(\d+))?$/;
const AZURE_KEY = /^(?:azure.kv:)?(?:https?:\/\/)?([^/]+)(?:\/keys)?\/([^/?]+)(?:\/([\da-f]{32}))?(?:\?.*)?$/;
/** Under Microsoft's domains, the first label of a host is the vault's name. So is a host that has one label. */
const AZURE_VAULT_NAME =
  /^(?!localhost$)([a-z][\w-]*)(?:\.[\w.-]*\b(?:azure\.(?:net|cn)|usgovcloudapi\.net|microsoftazure\.de)\.?(?::\d+)?)?$/;

const isNumber = (text: string | undefined): boolean => /^\d+$/.test(text ?? '');
const agreeIfBothKnown = (a: string | undefined, b: string | undefined): boolean => !a || !b || a === b;

/** A key's own id is unique, whatever Region and account are written before it. */
function sameAwsKey(a: string, b: string): boolean {
  const id = AWS_KEY.exec(a)?.[1];
  return id !== undefined && id === AWS_KEY.exec(b)?.[1];
}

/** A project has an id and a number, and neither shows the other. */
function sameGoogleKey(a: string, b: string): boolean {
  const [, projectA, keyA, versionA] = GOOGLE_KEY.exec(a) ?? [];
  const [, projectB, keyB, versionB] = GOOGLE_KEY.exec(b) ?? [];
  if (!keyA || keyA !== keyB || !agreeIfBothKnown(versionA, versionB)) return false;
  return projectA === projectB || isNumber(projectA) !== isNumber(projectB);
}

/** A vault can be reached through a private endpoint or a proxy. A key that is restored elsewhere keeps its versions. */
function sameAzureKey(a: string, b: string): boolean {
  const [, hostA = '', nameA, versionA] = AZURE_KEY.exec(a) ?? [];
  const [, hostB = '', nameB, versionB] = AZURE_KEY.exec(b) ?? [];
  if (!nameA || nameA !== nameB || !b.includes('/keys/')) return false;
  if (versionA && versionB) return versionA === versionB;
  return agreeIfBothKnown(AZURE_VAULT_NAME.exec(hostA)?.[1], AZURE_VAULT_NAME.exec(hostB)?.[1]);
}

/** A label is only what a client calls the server, and a token or a proxy can supply the start of the namespace. */
function sameVaultKey(a: string, b: string): boolean {
  const pathsB = vaultPaths(b);
  return vaultPaths(a).some((pathA) => pathsB.some((pathB) => pathA.endsWith(pathB) || pathB.endsWith(pathA)));
}

/** The path after an id's label. If it looks like a path of Vault's API, the key's path in that too. */
function vaultPaths(id: string): string[] {
  const named = id.replace(/:v\d+$/, '');
  const path = `/${named.slice(named.lastIndexOf(':') + 1)}`;
  return [path, path.replace(/(.)\/(?:keys|encrypt|decrypt)(\/[^/]+)$/, '$1$2')];
}

const COMPARISONS = new Map<string, Comparison>([
  ['aws_kms', sameAwsKey],
  ['gcp_kms', sameGoogleKey],
  ['azure_kv', sameAzureKey],
  ['vault', sameVaultKey],
]);

/** Whether a name that a user gave and the id in a slot may mean the same key of a provider. Letter case is ignored. */
export function mayNameSameKey(provider: string, given: string, slotId: string): boolean {
  const [a, b] = [given.toLowerCase(), slotId.toLowerCase()];
  return a === b || (COMPARISONS.get(provider)?.(a, b) ?? false);
}
