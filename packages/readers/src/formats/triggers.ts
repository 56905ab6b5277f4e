import type { Read } from '../model.ts';
import { note } from '../read/input.ts';
import { command } from './prompts.ts';
import { includes, type Rewrite } from './prose.ts';
import { rule } from './rules.ts';

/** Rules with a `trigger`, which several clients share. */
export const triggerRule = (): Read =>
  rule({
    keys: ['trigger', 'globs'],
    otherwise: () => ({ when: 'manual', why: 'it has no `trigger`' }),
    rewrites: [includes],
  });

/** The workflows of the same clients. Nothing is granted in place of the marks that run a step unasked. */
export const workflow = (): Read => command({ rewrites: [withoutTurbo] });

const withoutTurbo: Rewrite = (item) => {
  const body = item.body.replace(/^[ \t]*\/\/ turbo(?:-all)?[ \t]*\n/gm, '');
  if (body !== item.body)
    note(item, 'approval-dropped', '`// turbo` is left out, so the client asks before those steps');
  item.body = body;
};
