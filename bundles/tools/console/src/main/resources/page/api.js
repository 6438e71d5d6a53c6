// Calls the HTTP API with the link's token.

// The token comes after the #, which no browser sends. It is taken out of the address bar at once.
const given = () => new URLSearchParams(location.hash.slice(1)).get('token');
if (given()) {
  sessionStorage.setItem('token', given());
  history.replaceState(null, '', location.pathname);
}
addEventListener('hashchange', () => given() && location.reload());
const token = encodeURIComponent(sessionStorage.getItem('token') ?? '');

/** A path whose variables are escaped: path`vehicles/${name}`. */
export const path = (parts, ...values) => String.raw({ raw: parts }, ...values.map(encodeURIComponent));

/** The response. A refusal is thrown, with its status. A body is a file, or else sent as JSON. */
export async function send(method, where, body, options = {}) {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch('api/' + where, {
    method,
    headers: { Authorization: 'Bearer ' + token, ...(isJson && { 'Content-Type': 'application/json' }) },
    body: isJson ? JSON.stringify(body) : body,
    ...options,
  }).catch(() => {
    throw new Error('The vehicle does not answer.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ error: `HTTP ${response.status}` }));
  throw Object.assign(new Error(problem.error), { status: response.status });
}

export const call = async (...request) => (await send(...request)).json();

/** Options for a request that is useless after so many ms. */
export const within = millis => ({ signal: AbortSignal.timeout(millis) });

/** A URL that the browser can open by itself, once. */
export async function ticketed(where) {
  const { ticket } = await call('POST', 'tickets', { path: '/api/' + where });
  return `api/${where}?ticket=${ticket}`;
}

/** Hands over each frame of the live stream, until it ends. */
export async function stream(signal, take) {
  const response = await send('GET', 'stream', undefined, { signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const events = (rest + piece.value).split('\n\n');
    rest = events.pop();
    events.forEach(event => take(JSON.parse(event.slice('data: '.length))));
  }
}
