import { type Input, leave, namesIn } from '@plugport/readers';

/** A package that a manager fetches. */
export interface Dependency {
  /** `owner/repo`, with a host or not, or a git URL. */
  repository: string;
  path?: string;
  ref?: string;
  skills?: unknown;
}

export function nameDependency(input: Input, dependency: Dependency): void {
  const skills = namesIn(dependency.skills).filter((name) => name !== '*');
  nameWithCommand(input, 'install', addressOf(dependency), skills);
}

export function nameWithCommand(input: Input, command: string, address: string, skills: string[] = []): void {
  const flags = skills.length > 0 ? ` --skill ${quoted(skills.join())}` : '';
  leave(input, 'dependency-left', `for this dependency, run: plugport ${command} ${quoted(address)}${flags}`);
}

/** People paste the command into a shell. */
function quoted(word: string): string {
  return /^[\w.][\w@:/.,#+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function addressOf({ repository, path, ref }: Dependency): string {
  const named = repository.replace(/^github\.com\//, '');
  const url = /^[\w-]+(?:\.[\w-]+)+(?::\d+)?\//.test(named) ? `https://${named}` : named;
  const pinned = ref ? `#${ref}` : '';
  if (!path) return url + pinned;
  if (!url.includes(':')) return `${url}/${path}${pinned}`;
  return ref ? `${url}#${ref}:${path}` : `${url}//${path}`;
}
