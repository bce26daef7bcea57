import { isOutage, quote, serviceFailure, slotRejected } from '@acs/crypto/provider';
import type { CryptographyOptions } from '@azure/keyvault-keys';

type Action = 'get' | 'wrapKey' | 'unwrapKey';

/** Makes one call to the SDK with the settings that `send` is given, and turns its failure into an `AcsError`. */
export async function callVault<T>(
  action: Action,
  keyUrl: string,
  abortSignal: AbortSignal | undefined,
  send: (settings: CryptographyOptions) => Promise<T>,
): Promise<T> {
  let lastStatus: number | undefined;
  try {
    return await send({
      abortSignal,
      onResponse(response) {
        lastStatus = response.status;
        leaveChecksToService(Object(response).parsedBody);
      },
    });
  } catch (error) {
    abortSignal?.throwIfAborted();
    const { statusCode, code } = Object(error) as { statusCode?: number; code?: string };
    // A credential's error can have a status of 400 too, which says nothing about the slot.
    if (action === 'unwrapKey' && statusCode === 400 && lastStatus === 400) throw slotRejected();
    // The SDK trips over an error that has no body, such as a gateway's, and loses its status.
    const bodiless = Object(error).name === 'TypeError' && lastStatus !== undefined;
    const status = bodiless ? lastStatus : statusCode;
    throw serviceFailure(`Key Vault ${action} with ${quote(keyUrl)}`, bodiless ? `HTTP ${status}` : summarize(error), {
      status,
      // This is how it reports an answer that broke off.
      outage: (code === 'PARSE_ERROR' && status === undefined) || isOutage(status, error),
      advice: advise(action, lastStatus),
    });
  }
}

/** The SDK quotes an answer that it cannot parse, and a proxy may repeat the request. Either can hold the data key. */
function summarize(error: unknown): object {
  const { name, message = '', code } = Object(error) as Partial<NodeJS.ErrnoException>;
  // A key is 43 characters of base64url. Ids and tokens that long are no loss.
  const said =
    code === 'PARSE_ERROR' ? 'The answer is not whole, or is not JSON' : String(message).replace(/[\w-]{43,}/g, '…');
  return { name, code, message: said };
}

/**
 * The SDK checks each call against the copy of the key that it fetched first, and refuses to unwrap once that copy has
 * expired, though the service allows it. With no dates and no operations in the copy, the service decides.
 */
function leaveChecksToService(body?: { attributes?: Record<string, unknown>; key?: Record<string, unknown> }): void {
  delete body?.attributes?.exp;
  delete body?.attributes?.nbf;
  delete body?.key?.key_ops;
}

function advise(action: Action, status: number | undefined): string {
  if (status === 404) return 'Check keyName, and recover the key if it was deleted.';
  if (status === 400) return 'Use an RSA or a 256-bit AES key, and an algorithm that suits it.';
  return `Check that the client's credential has the ${action} permission, and that the key is enabled and in date.`;
}
