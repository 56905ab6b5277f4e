import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  asText,
  type Fault,
  groupBy,
  isPrivateRoute,
  isRecord,
  type Mapping,
  mappingOf,
  readSettingsFile,
  type SettingsFile,
} from '@plugport/utils';
import { FORGES } from '../forges/index.ts';
import { type Host, originOf, type Remote, remoteOf } from '../remote.ts';

const KEYS = ['owner', 'host', 'forge', 'source', 'ref', 'to', 'plugins', 'allow-invisible', 'repositories'];
const ENTRY_KEYS = ['name', 'url', 'stack', 'extras', 'to', 'ref'];
const MOST_REPOSITORIES = 50_000;
const PATH = /^(?!\.+(?:\/|$))[\w.][\w.-]*(?:\/(?!\.+(?:\/|$))[\w.][\w.-]*)+$/;

export interface Manifest {
  file: string;
  /** Where the standard is, unless it is the manifest's own repository. */
  source?: string;
  /** The origin of the repositories that are given by name, and the forge there. */
  origin: string;
  host?: Host;
  repositories: Repository[];
}

/** One entry, with all that it takes from the top of the manifest. */
export interface Repository extends Remote {
  /** What reports and `--repo` call it. */
  name: string;
  to: string[];
  /** Absent where the manifest leaves it to the source. */
  plugins?: string[];
  /** The plugins that may hold invisible text. */
  allowInvisible?: string[];
  /** Its stacks and extras. */
  stacks: string[];
  /** More stacks are picked from its files. */
  auto: boolean;
  ref?: string;
  fault: Fault;
}

type Defaults = Pick<Manifest, 'file' | 'origin' | 'host'> & { top: Mapping };

/** Reads `repos.yml`. Whether its targets and plugins exist is for the caller to say, through `fault`. */
export function readManifest(file: string): Manifest {
  const document = readSettingsFile(file, 'manifest', 'Name one, or write it as "plugport rollout --help" shows.');
  const fault = document.faultsFrom();
  const top = mappingOf(document.value, KEYS, fault);
  const entries = isRecord(document.value) && document.value.repositories;
  if (!Array.isArray(entries))
    throw fault(
      'repositories',
      'the manifest has no list of repositories',
      'Add "repositories:", and "- name: billing" below it.',
    );
  if (entries.length > MOST_REPOSITORIES)
    throw fault('repositories', `the manifest has over ${MOST_REPOSITORIES} repositories`, 'Split it.');
  const place = { file, ...hostOf(top, fault) };
  const repositories = entries.map((entry) => readEntry(document, entry, { ...place, top }));
  return { ...place, source: top.text('source'), repositories: namedApart(repositories) };
}

function hostOf(top: Mapping, fault: Fault): Pick<Manifest, 'origin' | 'host'> {
  const [given, id] = [top.text('host'), top.text('forge')];
  const named = FORGES.find((forge) => forge.id === id);
  if (id !== undefined && id !== 'none' && !named)
    throw fault(
      'forge',
      `there is no forge called ${id}`,
      `It takes ${FORGES.map((forge) => forge.id).join(', ')} or none.`,
    );
  const origin = given === undefined ? (named ?? FORGES[0]).origin : originOf(given);
  if (!origin || !isPrivateRoute(origin) || /@|[^/]\/[^/]/.test(given ?? ''))
    throw fault('host', 'host takes the name or the https address of a server', 'As in "host: git.example.com".');
  if (id === 'none') return { origin };
  const forge = named ?? FORGES.find((each) => new URL(origin).hostname.includes(each.id)) ?? FORGES[0];
  return { origin, host: { origin, forge, isOwn: true } };
}

function readEntry({ faultsFrom }: SettingsFile, given: unknown, defaults: Defaults): Repository {
  const entry = typeof given === 'string' ? { [given.includes(':') ? 'url' : 'name']: given } : given;
  const start = isRecord(entry) ? asText(entry.name ?? entry.url) : undefined;
  const fault = faultsFrom(start ?? 'repositories');
  const fields = mappingOf(entry, ENTRY_KEYS, fault);
  const remote = remoteIn(fields, defaults, fault);
  const name =
    fields.text('name') ??
    remote.path
      .split('/')
      .slice(remote.url.startsWith('file:') ? -1 : 0)
      .join('/');
  const to = fields.list('to') ?? defaults.top.list('to') ?? [];
  if (to.length === 0)
    throw fault(
      start ?? '',
      `no tool is named for ${name}`,
      'Add "to: [copilot, cursor]" at the top. "plugport targets" lists the tools.',
    );
  const stacks = fields.list('stack') ?? [];
  return {
    ...remote,
    name,
    to,
    plugins: defaults.top.list('plugins'),
    allowInvisible: defaults.top.list('allow-invisible'),
    stacks: [...stacks.filter((stack) => stack !== 'auto'), ...(fields.list('extras') ?? [])],
    auto: stacks.includes('auto'),
    ref: fields.text('ref') ?? defaults.top.text('ref'),
    fault,
  };
}

function remoteIn(fields: Mapping, { file, origin, host, top }: Defaults, fault: Fault): Remote {
  const [name, url, owner] = [fields.text('name'), fields.text('url'), top.text('owner')];
  if (url !== undefined) {
    if (/^https?:\/\/[^/]*@|^\w+:\/\/[^/]*:[^/]*@|\?/.test(url))
      throw fault(url, 'a url must hold no credential', 'Take it out, and put the token in the environment.');
    const remote = remoteOf(/^(?:\.\.?)?\//.test(url) ? pathToFileURL(resolve(dirname(file), url)).href : url, host);
    if (!remote) throw fault(url, `${url} is not a git URL`, 'Use https, ssh, or a path that starts with ./ or ../.');
    return remote;
  }
  if (name === undefined) throw fault('', 'a repository has neither a name nor a url', 'Give it one of them.');
  if (owner === undefined && !name.includes('/'))
    throw fault(name, `${name} has no owner`, 'Add "owner: <your organisation>" at the top.');
  const path = name.includes('/') ? name : `${owner}/${name}`;
  if (!PATH.test(path)) throw fault(name, `${path} is not the name of a repository`);
  return remoteOf(`${origin}/${path.replace(/\.git$/, '')}.git`, host) as Remote;
}

/** Two entries for one repository would undo each other. Two repositories of one name go by their URLs. */
function namedApart(repositories: Repository[]): Repository[] {
  const placeOf = ({ host, path, url }: Repository): string => (host ? `${host.origin}/${path}`.toLowerCase() : url);
  for (const [first, second] of groupBy(repositories, placeOf).values())
    if (first && second) throw second.fault(second.name, `${second.name} is listed twice`, 'Join the two entries.');
  const byName = groupBy(repositories, ({ name }) => name);
  return repositories.map((each) => (byName.get(each.name)?.length === 1 ? each : { ...each, name: each.url }));
}
