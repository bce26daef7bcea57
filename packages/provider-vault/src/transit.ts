import type { AcsError } from '@acs/crypto';
import { abortable, asAcsError, isOutage, quote, serviceFailure, slotRejected } from '@acs/crypto/provider';
import { checkToken, type Settings } from './settings.js';

type Action = 'encrypt' | 'decrypt';

/** What Transit answered: the ciphertext or the plaintext, and any warnings. */
export interface Answer {
  text: string;
  warnings: string;
}

interface Reply {
  data?: { ciphertext?: unknown; plaintext?: unknown };
  warnings?: unknown;
  errors?: unknown;
}

/** Makes one request to Transit. */
export async function transit(
  settings: Settings,
  action: Action,
  fields: Record<string, string>,
  signal: AbortSignal | undefined,
): Promise<Answer> {
  const { namespace, fetch: send = fetch } = settings;
  const doing = `Vault ${action} with ${quote(settings.keyId)}`;
  const token = await abortable(currentToken(settings), signal);
  let response: Response;
  let reply: Reply;
  try {
    response = await send(settings.urlOf(action), {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        'X-Vault-Request': 'true',
        'X-Vault-Token': token,
        ...(namespace && { 'X-Vault-Namespace': namespace }),
      },
      body: JSON.stringify(fields),
      // Following one would hand the token and the data key to whatever it names.
      redirect: 'manual',
      signal,
    });
    reply = parse(await response.text());
  } catch (error) {
    signal?.throwIfAborted();
    throw unreachable(doing, error);
  }

  const text = reply.data?.[action === 'encrypt' ? 'ciphertext' : 'plaintext'];
  if (response.ok && typeof text === 'string') return { text, warnings: String(reply.warnings) };
  const { status } = response;
  const errors = Array.isArray(reply.errors) ? reply.errors.join('; ') : '';
  if (status === 400 && /message authentication failed|invalid ciphertext/.test(errors)) throw slotRejected();
  // A proxy may repeat the request in its answer.
  const said = errors.replaceAll(token, '…').replaceAll(fields.plaintext ?? token, '…');
  throw serviceFailure(doing, `HTTP ${status} ${said}`, {
    status,
    // 412 comes from a replica that has not caught up.
    outage: status === 412 || isOutage(status, undefined),
    advice: advise(action, status),
  });
}

async function currentToken({ token }: Settings): Promise<string> {
  try {
    return checkToken(typeof token === 'function' ? await token() : token);
  } catch (error) {
    throw asAcsError(error, 'key_provider_failed', 'Getting the Vault token');
  }
}

/** Never throws, since a parser's error quotes the text, which may hold the data key. */
function parse(text: string): Reply {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Runtimes name network failures differently, so each counts as an outage unless it is about TLS. */
function unreachable(doing: string, error: unknown): AcsError {
  const reason: unknown = Object(error).cause ?? error;
  const outage = isOutage(undefined, error) || !/cert|ssl|tls/i.test(`${Object(reason).code} ${reason}`);
  return serviceFailure(doing, reason, { outage, advice: "Check url, and that the server's certificate is trusted." });
}

function advise(action: Action, status: number): string {
  if (status === 401 || status === 403)
    return `Check that the key exists, and that the token is valid and has "update" on its ${action} path.`;
  if (status === 400)
    return 'Check that the key exists, is an AEAD key that is not derived, and has a low enough min_decryption_version.';
  // A browser shows a redirect as status 0.
  if (status === 0 || (status >= 300 && status < 400))
    return 'Redirects are not followed: set url to the active node or its load balancer.';
  return 'Check url, mount and namespace.';
}
