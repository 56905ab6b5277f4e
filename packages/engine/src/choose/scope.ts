import { SCOPES, type Scope, type Target } from '@plugport/core';
import type { Session } from '../session/session.ts';

const MIXED = 'usual';

/** Where `install` puts each target. Where the targets' defaults differ and nothing settles it, a terminal asks. */
export async function chooseScopes(
  { options }: Session,
  targets: Target[],
  fallback?: Scope,
): Promise<(target: Target) => Scope> {
  const given = options.scope ?? (options.output === undefined ? fallback : 'workspace');
  if (given) return () => given;
  const [inProject = '', atHome = ''] = SCOPES.map((scope) =>
    targets
      .filter(({ defaultScope }) => defaultScope === scope)
      .map(({ id }) => id)
      .join(', '),
  );
  const answer =
    inProject && atHome && !options.yes
      ? await options.ui?.chooseOne?.('Where should it go?', [
          { value: 'workspace', hint: 'this project, to commit and share', selected: true },
          { value: 'global', hint: 'your own folders, for all your projects' },
          { value: MIXED, hint: `global for ${atHome}; the project for the rest` },
        ])
      : undefined;
  return (target) => SCOPES.find((scope) => scope === answer) ?? target.defaultScope;
}
