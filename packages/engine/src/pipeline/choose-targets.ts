import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Machine, shownPath, type Target } from '@plugport/core';
import { closest, own, PlugportError, unique } from '@plugport/utils';
import { LOCK_TARGETS, TARGETS } from '../targets.ts';
import { absolute, type Session } from './session.ts';

export interface Detection {
  target: string;
  /** Why the tool counts as present. */
  reason: string;
}

export function findTarget(id: string): Target {
  const target = LOCK_TARGETS.find((each) => [each.id, ...(each.aliases ?? [])].includes(id.toLowerCase()));
  if (target) return target;
  const ids = TARGETS.map((each) => each.id);
  const near = closest(id, ids);
  throw new PlugportError('usage', `there is no target called ${id}`, {
    hint: `${near ? `Did you mean ${near}? ` : ''}The targets are ${ids.join(', ')}.`,
  });
}

/** The targets that `--to` and `--also` name, with `all` standing for the detected ones. With none named, asks. */
export async function chooseTargets(session: Session, ids: readonly string[] = []): Promise<Target[]> {
  const chosen = ids.length > 0 ? ids : await ask(session);
  const detected = chosen.includes('all') ? detectAll(session).map(({ target }) => target) : [];
  if (chosen.includes('all')) session.notices.push(`Tools found: ${detected.join(', ') || 'none'}.`);
  const targets = unique(chosen.flatMap((id) => (id === 'all' ? detected : id)).map(findTarget));
  for (const { id, whenDetected } of targets)
    if (whenDetected && detected.includes(id)) session.notices.push(whenDetected);
  for (const { id, aliases = [] } of targets)
    for (const alias of aliases.filter((each) => chosen.includes(each)))
      session.notices.push(`The target for ${alias} is ${id}.`);
  if (targets.length > 0) return targets;
  throw new PlugportError('usage', 'no supported tool was found on this machine', {
    hint: 'Name one with --to. "plugport targets" lists them.',
  });
}

/** The tools on this machine, without those that another of them loads the files of. */
export function detectAll(session: Session): Detection[] {
  const found = TARGETS.flatMap((target) => {
    const reason = (session.isForeign || !target.isSourceFormat) && detect(session, target);
    return reason ? { target, reason } : [];
  });
  const replaced = found.map(({ target }) => target.supersedes);
  return found
    .filter(({ target }) => !replaced.includes(target.id))
    .map(({ target, reason }) => ({ target: target.id, reason }));
}

export function detect({ machine, options }: Session, target: Target): string | undefined {
  const given = own(options.homes, target.id);
  const path = (given ? [absolute(machine, given)] : target.detect.paths(machine)).find((each) => existsSync(each));
  if (path) return `${shownPath(machine, path)} exists`;
  const command = target.detect.commands.find((name) => isOnPath(machine, name));
  return command && `${command} is on the PATH`;
}

async function ask(session: Session): Promise<string[]> {
  const { choose } = session.options.ui ?? {};
  if (!choose) {
    throw new PlugportError('usage', 'no target is named', {
      hint: `Add --to with one or more of ${TARGETS.map(({ id }) => id).join(', ')}, or --to all for the tools on this machine.`,
    });
  }
  const found = new Map(detectAll(session).map(({ target, reason }) => [target, reason]));
  return choose(
    'Which tools?',
    TARGETS.map(({ id, label }) => ({
      value: id,
      hint: [label, found.get(id)].filter(Boolean).join(': '),
      selected: found.has(id),
    })),
  );
}

function isOnPath({ env, platform }: Machine, command: string): boolean {
  const endings = platform === 'win32' ? (env.PATHEXT ?? '.EXE;.CMD').split(';') : [''];
  const files = (env.PATH ?? env.Path ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => join(folder, command + ending)));
  return files.some((file) => {
    try {
      accessSync(file, constants.X_OK);
      return statSync(file).isFile();
    } catch {
      return false;
    }
  });
}
