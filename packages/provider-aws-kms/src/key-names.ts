const ARN_START = 'arn:(aws[a-z-]*):kms:([a-z\\d-]+):(\\d{12}):';
const ID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}|mrk-[\\da-f]{32}';
const KEY_ARN = new RegExp(`^${ARN_START}key/(${ID})$`);
const BARE_ID = new RegExp(`^(?:${ID})$`);
const ALIAS = new RegExp(`^(?:${ARN_START})?alias/[\\w/:-]+$`);

/** Which of the ways to name a KMS key this is, if any. */
export function kindOf(name: string): 'arn' | 'id' | 'alias' | undefined {
  if (KEY_ARN.test(name)) return 'arn';
  if (BARE_ID.test(name)) return 'id';
  return ALIAS.test(name) ? 'alias' : undefined;
}

/** Whether `arn` is the key with this ARN or bare id, or its replica in another Region. */
export function isSameKey(arn: string, key: string): boolean {
  const [, partition, , account, id] = KEY_ARN.exec(arn) ?? [];
  if (!id) return false;
  if (key === arn || key === id) return true;
  const [, keyPartition, , keyAccount, keyId] = KEY_ARN.exec(key) ?? [];
  return id.startsWith('mrk-') && id === keyId && partition === keyPartition && account === keyAccount;
}

/** Whether an alias of the key `target` could be pointed at the key `arn` or at a replica of it. Both are ARNs. */
export function couldBeAliasTarget(arn: string, target: string): boolean {
  const [, partition, region, account, id] = KEY_ARN.exec(arn) ?? [];
  const [, targetPartition, targetRegion, targetAccount] = KEY_ARN.exec(target) ?? [];
  if (!id || partition !== targetPartition || account !== targetAccount) return false;
  return region === targetRegion || id.startsWith('mrk-');
}
