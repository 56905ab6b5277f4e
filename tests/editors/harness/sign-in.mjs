// Starts a client's sign-in to a mock server that wants OAuth, and goes no further than the link that it shows.
// Takes `command`, as a list of words, and `remotePort`. Gives `asked`, the parameters of that link.
import { startProgram, until } from '../../clients/harness/product.mjs';
import { env, finish, job, listen } from './job.mjs';

const origin = `http://127.0.0.1:${job.remotePort}`;
const RESOURCE = '/.well-known/oauth-protected-resource';
const DOCUMENTS = {
  [RESOURCE]: { resource: `${origin}/mcp`, authorization_servers: [origin] },
  '/.well-known/oauth-authorization-server': {
    issuer: origin,
    authorization_endpoint: `${origin}/authorize`,
    token_endpoint: `${origin}/token`,
    response_types_supported: ['code'],
    code_challenge_methods_supported: ['S256'],
    token_endpoint_auth_methods_supported: ['none'],
    // Without it, Codex adds an id of the server to its callback address.
    authorization_response_iss_parameter_supported: true,
  },
};

const seen = {};
await finish(signIn(), seen);

async function signIn() {
  await listen(answer, job.remotePort);
  const [command, ...args] = job.command;
  const client = startProgram(command, args, { cwd: job.cwd, env: { ...env, BROWSER: 'true' }, keepInput: true });
  const link = await until(client, () => /(http:\S+\/authorize\?\S+)\s/.exec(client.stdout + client.stderr)?.[1]);
  seen.asked = Object.fromEntries(new URL(link).searchParams);
}

function answer({ url }, response) {
  const [, document] = Object.entries(DOCUMENTS).find(([path]) => url.startsWith(path)) ?? [];
  if (document) response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(document));
  else if (url !== '/mcp') response.writeHead(404).end();
  else response.writeHead(401, { 'www-authenticate': `Bearer resource_metadata="${origin}${RESOURCE}"` }).end();
}
