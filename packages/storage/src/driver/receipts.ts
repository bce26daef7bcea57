// A receipt is what `writePart` returns. These are for a store that needs each part's number again to complete an upload.

import { AcsError } from '@acs/crypto';

/** A receipt that carries its part's number beside the store's own `tag` for the part. */
export function receiptFor(number: number, tag: string): string {
  return `${number}.${tag}`;
}

/** Takes receipts from `receiptFor` apart, and refuses them unless their numbers rise. */
export function parseReceipts(receipts: readonly string[]): { number: number; tag: string }[] {
  let previous = 0;
  return receipts.map((receipt, index) => {
    const [, digits, tag] = /^(\d+)\.(.+)$/.exec(receipt) ?? [];
    const number = Number(digits);
    if (tag === undefined || number <= previous) {
      throw new AcsError(
        'invalid_argument',
        `Receipt ${index + 1} is not one that writePart gave, or is out of order. Give them by rising part number.`,
      );
    }
    previous = number;
    return { number, tag };
  });
}
