// The token comes in the link's fragment, which no server sees. It is moved from the address bar to this tab's storage.
const given = new URLSearchParams(location.hash.slice(1)).get('token');
if (given) sessionStorage.setItem('token', given);
history.replaceState(null, '', location.pathname + location.search);
addEventListener('hashchange', () => location.reload());

export const headers = { authorization: `Bearer ${sessionStorage.getItem('token') ?? ''}` };

/** Calls the API, and throws its error message if the request fails. */
export async function call(method, path, body) {
  const response = await fetch(path, { method, headers, body: body instanceof Blob ? body : JSON.stringify(body) });
  const answer = await response.json().catch(() => undefined);
  if (!response.ok)
    throw Object.assign(new Error(answer?.error ?? `The server answered ${response.status}.`), {
      status: response.status,
    });
  return answer;
}

export const pathTo = (route, key) => `${route}/${encodeURIComponent(key)}`;

/** Asks for a job's progress, and passes it to `show`, until the job has ended. */
export async function follow(path, show) {
  for (;;) {
    const progress = await call('GET', path);
    show(progress);
    if (progress.state !== 'running') return progress;
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
}
