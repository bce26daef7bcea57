import { AcsError } from '@acs/format';
import { checkExpectedSize } from '@acs/format/internal';

/** Is called with the size of each piece before it is released, and throws as soon as the total is not the one expected. */
export type SizeCheck = (length: number, last: boolean) => void;

export function sizeCheck(expected?: number): SizeCheck {
  let total = 0;
  return (length, last) => {
    total += length;
    if (last || total > (expected ?? total)) checkExpectedSize(total, expected);
  };
}

export function notAuthentic(part: string): AcsError {
  return new AcsError(
    'authentication_failed',
    `${part} is damaged or was tampered with. Restore the file from a backup.`,
  );
}

export function trailingBytes(): AcsError {
  return new AcsError('invalid_format', 'Bytes were appended to the file.');
}
