import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PlugportError, plural } from '@plugport/utils';
import { readTip } from './git/branch.ts';
import { type Change, cloneInto, readHeads, stageChange, stagedDiff } from './git/clone.ts';
import { withLinksFenced } from './git/links.ts';
import type { Repository } from './manifest/read.ts';
import type { Alignment, RepositoryResult, Run } from './model.ts';
import { type Desk, openDesk } from './requests.ts';
import { propose, pushDirectly, type Verdict, type Visit, withdraw } from './settle.ts';

/** Clones one repository, brings it in line, and acts on the difference. What it learns goes into `result` at once. */
export async function visit(
  run: Run,
  repository: Repository,
  folder: string,
  result: RepositoryResult,
): Promise<Verdict> {
  const { git } = run.access;
  const desk = await deskFor(run, repository);
  const heads = await readHeads(git, folder, repository.url);
  if (!heads) return { state: 'skipped', reason: 'it is empty: there is no default branch' };
  result.defaultBranch = heads.defaultBranch;

  const clone = await cloneInto(git, folder, repository.url);
  const home = join(folder, 'home');
  mkdirSync(home);
  const alignment = await withLinksFenced(git, clone, async () => {
    result.level = await run.engine.levelOf?.(clone);
    return run.engine.align(repository, clone, home);
  });
  const change = await stageChange(git, clone, alignment);
  Object.assign(result, factsOf(alignment, change));
  if (change && run.diff) result.diff = await stagedDiff(git, clone);
  if (run.agreed && run.agreed.get(repository.name) !== alignment.content)
    throw new PlugportError('check', 'it changed after the plan was shown; run this again');
  // Most repositories end here, without a call to the forge.
  if (!change && !heads.hasBranch) return inLine(alignment);

  const project = await desk?.project();
  if (project?.closed) return change ? { state: 'skipped', reason: project.closed } : inLine(alignment);
  const takesRequests = desk && project?.takesRequests;
  const requests = takesRequests ? await desk.requests() : [];
  const open = requests.find(({ state }) => state === 'open');
  result.request = open && { number: open.number, url: open.url };
  if (run.mode === 'check') return change ? { state: 'behind' } : inLine(alignment);

  const here: Visit = { run, result, clone, heads, alignment, requests, open, desk: takesRequests ? desk : undefined };
  // The push comes first. Our branch may hold the very same commit, and a shallow fetch of it would hide its parent.
  if (change && run.direct) await pushDirectly(here, change);
  if (heads.hasBranch) here.tip = await readTip(git, clone);
  if (change && !run.direct) return propose(here, change, whyNoRequest(repository, desk));
  const reason = await withdraw(here);
  return change ? { state: 'updated', reason } : { reason, ...inLine(alignment) };
}

async function deskFor({ access, mode, direct }: Run, { host, path }: Repository): Promise<Desk | undefined> {
  if (!host) return undefined;
  await access.signIn(host);
  const api = access.apiOf(host);
  if (!api && !direct && (mode === 'plan' || mode === 'write'))
    throw new PlugportError('usage', access.tokenAdvice(host));
  return api && openDesk(host.forge, api, path);
}

function factsOf(alignment: Alignment, change?: Change): Partial<RepositoryResult> {
  const { content, version, wanted, conflicts, notes, plugins, losses, commands, risks } = alignment;
  return {
    content,
    version,
    wanted,
    conflicts,
    notes,
    ...(change && { files: change.files, plugins, losses, commands, risks }),
  };
}

function inLine({ conflicts }: Alignment): Verdict {
  if (conflicts.length === 0) return { state: 'current' };
  return { state: 'conflict', reason: `${plural(conflicts.length, 'file')} of its own in the way` };
}

function whyNoRequest({ host }: Repository, desk?: Desk): string {
  if (!host) return 'this is not GitHub or GitLab, so open the request yourself';
  return desk ? 'it has pull requests turned off' : 'without a token, its requests are unknown';
}
