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
  const words = [addressOf(dependency), ...(skills.length > 0 ? ['--skill', skills.join()] : [])];
  nameWithCommand(input, 'install', words);
}

export function nameWithCommand(input: Input, command: string, words: string[]): void {
  const quoted = words.map((word) =>
    /^[\w.][\w@:/.,#+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`,
  );
  leave(input, 'dependency-left', `a dependency is not imported; to get it: plugport ${command} ${quoted.join(' ')}`);
}

function addressOf({ repository, path, ref }: Dependency): string {
  const named = repository.replace(/^github\.com\//, '');
  const url = /^[\w-]+(?:\.[\w-]+)+(?::\d+)?\//.test(named) ? `https://${named}` : named;
  const pinned = ref ? `#${ref}` : '';
  if (!path) return url + pinned;
  if (!url.includes(':')) return `${url}/${path}${pinned}`;
  return ref ? `${url}#${ref}:${path}` : `${url}//${path}`;
}
