// The token comes in the link's fragment, which no server sees. It is moved from the address bar to this tab's storage.
const given = new URLSearchParams(location.hash.slice(1)).get('token');
if (given) sessionStorage.setItem('token', given);
history.replaceState(null, '', location.pathname);
addEventListener('hashchange', () => location.reload());

export const headers = { authorization: `Bearer ${sessionStorage.getItem('token') ?? ''}` };

/** Calls the API, and throws its error message if the request fails. */
export async function call(method, path, body) {
  const response = await fetch(path, { method, headers, body: JSON.stringify(body) });
  const answer = await response.json().catch(() => undefined);
  if (!response.ok)
    throw Object.assign(new Error(answer?.error ?? `The server answered ${response.status}.`), {
      status: response.status,
    });
  return answer;
}

export const pathTo = (route, key) => `${route}/${encodeURIComponent(key)}`;
