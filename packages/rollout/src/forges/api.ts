import { PlugportError, shorten } from '@plugport/utils';
import type Bottleneck from 'bottleneck';
import type { Host } from '../remote.ts';
import { patientFetch } from './limits.ts';
import type { Api } from './model.ts';
import { LightBottleneck, Octokit, proxyFetch, retry, throttling } from './octokit.ts';

const WAITS = 4;
const LONGEST_WAIT_SECONDS = 3700;
/** After this many calls in a row that no retry saved, the forge is taken to be down. */
const MOST_LOST_CALLS = 3;
const MOST_PAGES = 50;

export interface ApiSettings {
  token: string;
  pace: { callMs: number; writeMs: number };
  onWait?(seconds: number): void;
}

type Reply = { status: number; headers: { link?: string }; data: unknown };

/** A forge's REST API. Calls go one at a time, so a wait for a limit holds them all. */
export function openApi(host: Host, settings: ApiSettings): Api {
  const Limiter: typeof Bottleneck = LightBottleneck;
  const octokit = octokitFor(host, settings, Limiter);
  const queue = new Limiter({ maxConcurrent: 1, minTime: settings.pace.callMs });
  const headers = host.forge.headersOf(settings.token);
  let lost: PlugportError[] = [];

  const send = (route: string, parameters: Record<string, unknown>): Promise<Reply> =>
    queue.schedule(async () => {
      if (lost.length >= MOST_LOST_CALLS) throw lost.at(-1);
      try {
        const reply = await octokit.request(route, { ...parameters, headers });
        if (reply.status >= 300) throw Object.assign(new Error('it has moved'), { status: reply.status });
        lost = [];
        return reply;
      } catch (caught) {
        const { status = 500, message } = caught as Error & { status?: number };
        const error = failure(host, status, message.replaceAll(settings.token, '***'));
        lost = status === 401 || status === 429 || status >= 500 ? [...lost, error] : [];
        throw error;
      }
    });

  return {
    call: async <T>(route: string, parameters: Record<string, unknown>) => (await send(route, parameters)).data as T,
    async all<T>(route: string, parameters: Record<string, unknown>) {
      const items: T[] = [];
      let reply = await send(route, { ...parameters, per_page: 100 });
      for (let page = 1; Array.isArray(reply.data) && page <= MOST_PAGES; page++) {
        items.push(...reply.data);
        const next = nextPage(host, reply);
        if (!next) return items;
        reply = await send(`GET ${next}`, {});
      }
      throw new PlugportError('unreachable', `${host.origin} does not answer as ${host.forge.label} does`);
    },
  };
}

function octokitFor(
  { forge, origin }: Host,
  { pace, onWait }: ApiSettings,
  Limiter: typeof Bottleneck,
): InstanceType<typeof Octokit> {
  const shouldWait = (seconds: number, _options: unknown, _octokit: unknown, waited: number): boolean => {
    const waits = waited < WAITS && seconds <= LONGEST_WAIT_SECONDS;
    if (waits) onWait?.(seconds);
    return waits;
  };
  const quiet = (): void => {};
  return new (Octokit.plugin(throttling, retry))({
    baseUrl: forge.apiOf(origin),
    userAgent: 'plugport',
    request: { fetch: patientFetch(proxyFetch), log: { warn: quiet } },
    retry: { doNotRetry: Array.from({ length: 100 }, (_, index) => 400 + index) },
    throttle: {
      onRateLimit: shouldWait,
      onSecondaryRateLimit: shouldWait,
      write: new Limiter.Group({ maxConcurrent: 1, minTime: pace.writeMs }),
      notifications: new Limiter.Group({}),
    },
  });
}

/** A link to another server is not followed, since the token would go with it. */
function nextPage({ forge, origin }: Host, { headers }: Reply): string | undefined {
  const link = /<([^<>]+)>;\s*rel="next"/.exec(headers.link ?? '')?.[1];
  if (!link) return undefined;
  if (!link.startsWith(`${new URL(forge.apiOf(origin)).origin}/`))
    throw new PlugportError('unreachable', `${forge.label} names another server for its next page`);
  const url = new URL(link);
  url.search = url.searchParams.toString();
  return url.href;
}

function failure({ forge, origin }: Host, status: number, message: string): PlugportError {
  const said = shorten(message.replace(/ - https?:\S+$/, ''), 300);
  const explained =
    status < 400
      ? 'it has moved; give the manifest its new name'
      : {
          401: `${origin} refuses the token`,
          404: `${forge.label} does not show it to this token`,
          429: `${forge.label}'s rate limit did not lift; run this again later`,
        }[status];
  return new PlugportError('unreachable', explained ?? `the call to ${forge.label} failed (${status}): ${said}`);
}
