import { askGit, below, collect, gitFields, relativePath, unique } from '@plugport/utils';
import { type Install, isWhole } from '../lock/model.ts';
import type { Store } from '../store.ts';
import { repositoryOf } from './repository.ts';

/** The scripts that a commit from here would leave without their execute bit, since git does not look at modes, as on Windows. */
export function findUnmarkedScripts(store: Store, installs: readonly Install[]): string[] {
  const { machine, root } = store;
  const scripts = unique(
    collect(installs, ({ claims }) =>
      collect(claims, (claim) => (isWhole(claim) && claim.executable ? claim.path : undefined)),
    ),
  );
  if (scripts.length === 0 || !repositoryOf(store)) return [];
  if (askGit(['config', '--bool', 'core.fileMode'], { cwd: root, env: machine.env }).stdout.trim() !== 'false')
    return [];
  const tops = unique(scripts.map((path) => relativePath(root, path).split('/', 1)[0] ?? ''));
  const args = ['--literal-pathspecs', 'ls-files', '-z', '--stage', '--others', '--exclude-standard', '--', ...tops];
  const plain = gitFields(askGit(args, { cwd: root, env: machine.env })).filter((line) => !line.startsWith('100755 '));
  const paths = new Set(plain.map((line) => below(root, line.slice(line.indexOf('\t') + 1))));
  return scripts.filter((path) => paths.has(path));
}
