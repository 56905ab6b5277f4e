import {
  extractSecrets,
  isDisabled,
  languageServerCommands,
  type Options,
  type Plugin,
  promptCommands,
  type SourceFile,
  selectComponents,
  type Target,
  tailor,
} from '@plugport/core';
import { type Install, readLock } from '@plugport/installer';
import { groupBy, hashOf, PlugportError, unique } from '@plugport/utils';
import { type Batch, idOf, type Request } from '../choose/requests.ts';
import { describeVetted, noteRisks, vetBatches } from '../gate/index.ts';
import { reopenSource } from '../load/reopen.ts';
import { mergeOptions } from '../session/given-options.ts';
import type { Session } from '../session/session.ts';
import { describeChanges, describeCommands, describeOrigin } from './lines.ts';

/** A request whose commands the user has not agreed to, and the install at which they last did. */
interface Unapproved {
  request: Request;
  options: Options;
  approved?: Install;
}

/**
 * Passes the plugins through the gate. Then shows the commands that remote plugins would run and what is risky in them,
 * where that is new or changed, and goes on only if the user agrees.
 */
export async function obtainConsent(session: Session, batches: Batch[]): Promise<void> {
  const { options, notices } = session;
  const vetted = await vetBatches(session, batches);
  const lines: string[] = [];
  for (const same of groupBy(batches.flatMap(unapprovedIn), ({ request }) => describeOrigin(request.sourced)).values())
    lines.push(...(await describePlugin(session, same as [Unapproved])));
  const isAgreed = options.yes || options.dryRun || options.diff;
  // Only commands need --yes. Risks alone are a question where there is somebody to ask, and else a notice.
  const asksAnyway = options.ui?.confirm !== undefined && vetted.some(({ sourced }) => sourced.remote);
  if (isAgreed || (lines.length === 0 && !asksAnyway)) {
    if (lines.length > 0)
      notices.push(['These commands come from a remote source, and your tools will run them:', ...lines].join('\n  '));
    noteRisks(session, vetted);
    return;
  }
  const question = lines.length > 0 ? 'Let your tools run these commands?' : 'Install it with these risks?';
  if (vetted.length > 0) lines.push('Worth a look:', ...describeVetted(vetted).map((line) => `  ${line}`));
  const skip = `--skip hooks,mcp${lines.some((line) => line.startsWith('  LSP server ')) ? ',other' : ''}`;
  if (!options.ui?.confirm) {
    throw new PlugportError('usage', 'a remote plugin has hooks or servers that run commands on this machine', {
      lines,
      hint: `Read them, then add --yes to agree, or ${skip} to leave them out. Nothing was written.`,
    });
  }
  if (!(await options.ui.confirm(question, lines))) {
    throw new PlugportError('check', 'nothing was installed', { hint: `To install the rest, add ${skip}.` });
  }
}

/** Stands for the commands and for the scripts that they may run. Prose and version numbers can change without a question. */
export function commandDigest(whole: Plugin, target: Target, given: Options): string | undefined {
  // Disabling a component and enabling it again asks nothing.
  const options = { ...given, disabled: undefined };
  const plugin = tailor(whole, target.id);
  const commands = commandsOf(plugin, options, promptCommands(plugin, target, options));
  if (commands === undefined) return undefined;
  return hashOf(
    JSON.stringify([commands, scriptsOf(plugin, commands).map(({ path, bytes }) => [path, hashOf(bytes)])]),
  );
}

function commandsOf(plugin: Plugin, options: Options, ofPrompts: string[] = []): string | undefined {
  const selected = selectComponents(plugin, options);
  const { hooks, mcp } = selected;
  const servers = [...mcp, ...languageServerCommands(selected)]
    .filter(({ transport }) => transport === 'stdio')
    .map((server) => extractSecrets(server).server);
  const commands = [...hooks.filter(({ type }) => type === 'command'), ...servers, ...ofPrompts];
  return commands.length > 0 ? JSON.stringify(commands) : undefined;
}

function scriptsOf({ files }: Plugin, commands = ''): SourceFile[] {
  return files.filter(({ path }) => commands.includes(path) || !/\.md$|^\.claude-plugin\//.test(path));
}

function unapprovedIn({ store, requests }: Batch): Unapproved[] {
  const remote = requests.filter(({ sourced }) => sourced.remote);
  const all = remote.length > 0 ? readLock(store).lock.installs : [];
  return remote.flatMap((request) => {
    const { sourced, target, given } = request;
    const installs = all.filter(({ plugin }) => plugin === idOf(sourced));
    const options = mergeOptions(
      target,
      installs.find((install) => install.target === target.id)?.options ?? {},
      given,
    );
    const digest = commandDigest(sourced.plugin, target, options);
    if (digest === undefined || isDisabled(options) || installs.some(({ approved }) => approved === digest)) return [];
    return {
      request,
      options: { ...options, disabled: undefined },
      approved: installs.find(({ approved }) => approved),
    };
  });
}

async function describePlugin(session: Session, same: [Unapproved, ...Unapproved[]]): Promise<string[]> {
  const [{ request, options }] = same;
  const { plugin } = request.sourced;
  const commands = unique(
    same.flatMap((each) => describeCommands(tailor(plugin, each.request.target.id), each.request.target, each.options)),
  );
  const approved = same.find((each) => each.approved)?.approved;
  const changes = approved ? await changesSince(session, approved, plugin, options) : [];
  return [describeOrigin(request.sourced), ...[...commands, ...changes].map((line) => `  ${line}`)];
}

async function changesSince(session: Session, approved: Install, plugin: Plugin, options: Options): Promise<string[]> {
  try {
    const earlier = await reopenSource(session, approved.source, false, approved.plugin);
    const commands = commandsOf(plugin, options);
    const lines = describeChanges(scriptsOf(earlier.plugin, commands), scriptsOf(plugin, commands));
    return lines.length > 0 ? ['Since you last agreed:', ...lines.map((line) => `  ${line}`)] : [];
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    return ['What you last agreed to can no longer be fetched, so --diff must show what changed.'];
  }
}
