// The short forms of a version 2 lock, each with its way back.
import { hashOf, own } from '@plugport/utils';
import { fail, text } from './values.ts';

/** The group for what carries no component, or several. A component's key has a slash. */
export const REST = 'rest';

/** In a group, the keys that are no paths. */
export const SOURCE_KEY = '#source';
export const NAMES_KEY = '#names';

/** The pattern for all scripts takes milliseconds to compile, and few names need it. */
export function isComponentName(name: string): boolean {
  const isAscii = !/[^ -~]/.test(name);
  return (isAscii ? /^[A-Za-z\d][\w-]{0,63}$/ : /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u).test(name);
}

/** The name that a target is taken to give a component for which it has claims, unless the lock says otherwise. */
export function ownNameOf(group: string): string | undefined {
  const name = /^(?:agents|commands|skills|rules|mcp)\/(.*)$/.exec(group)?.[1];
  return name !== undefined && isComponentName(name) ? name : undefined;
}

/** The tools whose folders are not called after them. This is part of the format, so no row may change. */
const FOLDER_OWNERS: Record<string, string> = { agents: 'antigravity', factory: 'droid', github: 'copilot' };

/**
 * The targets that a line has if it names none: `all` for a source's digest and for the plugin's tree, and for a file in a
 * folder such as `.cursor/`, that tool.
 */
export function impliedTargetsOf(key: string, all: string): string | undefined {
  if (key === SOURCE_KEY || key.startsWith('.plugport/plugins/')) return all;
  const folder = /^(?:~\/)?\.([a-z]+)\//.exec(key)?.[1];
  return folder && (own(FOLDER_OWNERS, folder) ?? folder);
}

/** Base64url. A version 1 lock may hold any text as a hash, which matches no file in either form. */
export function packHash(hash: string): string {
  return Buffer.from(/^[0-9a-f]{32}$/.test(hash) ? hash : hashOf(hash), 'hex').toString('base64url');
}

// Every run unpacks thousands of hashes.
const scratch = Buffer.alloc(16);

export function unpackHash(packed: unknown): string {
  scratch.write(text(packed, 'hash', /^[\w-]{22}$/), 'base64url');
  return scratch.toString('hex');
}

/** Puts `*` for the last folder or file that is named after the group. A real `*`, `#` or `%` is escaped as in a URL. */
export function shortenPath(path: string, group: string): string {
  const name = nameIn(group);
  const at = name === '' ? -1 : path.lastIndexOf(`/${name}`);
  const rest = path.slice(at + 1 + name.length);
  return at !== -1 && /^(?:$|[./])/.test(rest) ? `${escaped(path.slice(0, at))}/*${escaped(rest)}` : escaped(path);
}

export function expandPath(short: string, group: string): string {
  const at = short.indexOf('*');
  if (at !== short.lastIndexOf('*')) fail(`the path ${short}`);
  return at === -1 ? unescaped(short) : unescaped(short.slice(0, at)) + nameIn(group) + unescaped(short.slice(at + 1));
}

function nameIn(group: string): string {
  return group === REST ? '' : group.slice(group.indexOf('/') + 1);
}

function escaped(path: string): string {
  return path.replace(/[*#%]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

function unescaped(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/%(2A|23|25)/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
