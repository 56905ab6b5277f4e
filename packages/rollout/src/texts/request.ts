import { groupBy, markdownCode, markdownSection, markdownText, oneLine, printable, shorten } from '@plugport/utils';
import type { Text } from '../forges/model.ts';
import type { Change } from '../git/clone.ts';
import type { Alignment, PluginChange } from '../model.ts';

const TITLE = 'Update the shared standards for AI coding tools';
/** For each of the lists, which together stay under a forge's 65,536 characters. */
const LIST_CHARACTERS = 8000;
const VERBS = { add: 'Add', create: 'Add', update: 'Update', remove: 'Remove' };

/** The request says what changed and what each tool loses. Its last line tells later runs what it proposed. */
export function requestText(alignment: Alignment, { files, patch }: Change): Text {
  const { source, wanted, version, plugins, conflicts, commands, risks, notes, content } = alignment;
  const fileLines = list(files.map(({ action, path }) => `${VERBS[action]} ${code(path)}`));
  const parts = [
    `This brings the repository in line with ${code(source)} at ${code(wanted)}${version ? `, from ${code(version)}` : ''}.`,
    section('What changes', list(plugins.map((change) => describe(change, code)))),
    `<details><summary>Files (${files.length})</summary>\n\n${fileLines}\n\n</details>`,
    section('What your tools will run', list(commands.map(code))),
    section('Worth a look', list(risks.map(code))),
    section('What each tool loses', list(lossLines(alignment)) || 'Nothing.'),
    section('Left as it is', list(conflicts.map(({ path, reason }) => `${code(path)} ${prose(reason)}`))),
    section('Notes', list(notes.map(prose))),
    '---',
    'Close this to decline it: it comes back only with other content. Push a commit to its branch, and `plugport rollout` leaves the branch alone.',
    `<!-- plugport content=${content} patch=${patch} -->`,
  ];
  return { title: TITLE, body: parts.filter(Boolean).join('\n\n') };
}

/** It has no mark, so it is never taken for a refusal. */
export function withdrawnBody(): string {
  return 'Closed by `plugport rollout`: the default branch no longer needs this change.';
}

export function markOf(body: string): { content?: string; patch?: string } {
  const [, content, patch] = [...body.matchAll(/^<!-- plugport content=(\w+) patch=(\w+) -->/gm)].at(-1) ?? [];
  return { content, patch };
}

export function commitMessage({ source, wanted, plugins }: Alignment): string {
  const plain = (text: string): string => printable(oneLine(text));
  const lines = plugins.slice(0, 50).map((change) => `- ${describe(change, plain)}`);
  return [TITLE, `From ${plain(source)} at ${plain(wanted)}.`, lines.join('\n')].filter(Boolean).join('\n\n');
}

function describe({ action, plugin, pluginVersion, targets }: PluginChange, quote: (text: string) => string): string {
  return `${VERBS[action]} ${quote([plugin, pluginVersion].filter(Boolean).join(' '))} for ${targets.join(', ')}`;
}

/** By tool, and a lost guard before all else, so that no cut takes it. */
function lossLines({ losses }: Alignment): string[] {
  return [true, false].flatMap((guards) => {
    const some = losses.filter(({ isGuard }) => isGuard === guards);
    return [...groupBy(some, ({ target }) => target).values()].flat().map(({ target, plugin, component, message }) => {
      const subject = code(component ? `${plugin}: ${component}` : plugin);
      return `**${target}${guards ? ', a guard does not hold' : ''}** ${subject}: ${prose(message)}`;
    });
  });
}

function section(title: string, body: string): string {
  return markdownSection(`### ${title}`, body ? [body] : []).join('\n');
}

function list(items: string[]): string {
  let room = LIST_CHARACTERS;
  const kept = items.filter((item) => {
    room -= item.length + 3;
    return room >= 0;
  });
  const rest = kept.length < items.length ? [`and ${items.length - kept.length} more`] : [];
  return [...kept, ...rest].map((item) => `- ${item}`).join('\n');
}

function prose(text: string): string {
  return markdownText(shorten(oneLine(text), 500));
}

function code(text: string): string {
  return markdownCode(shorten(oneLine(text), 500));
}
