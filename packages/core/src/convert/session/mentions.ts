import { resolve } from 'node:path';
import { asBuffer, cached, expandHome, isInside } from '@plugport/utils';
import type { Conversion } from '../../model/conversion.ts';
import { promptsOf } from '../../model/kinds.ts';
import type { Hook, Plugin } from '../../model/plugin.ts';

const NOT_RUN = /\.(?:md|map|d\.ts)$|(?:^|\/)(?:tests?|__tests__|docs|examples)\/|\.(?:test|spec)\.\w+$/;
const PACKAGE_RUNNER = /(?:^|[\s;&|])(?:npx|bunx|uvx|pipx|dlx)\s/;

const known = new WeakMap<Plugin, { code: Buffer[]; words: Map<string, boolean> }>();

/** Whether a word stands in the plugin's hooks or in a script that they may run. */
export function hooksMention(c: Conversion, word: string): boolean {
  const { code, words } = cached(known, c.whole, () => ({ code: codeOf(c), words: new Map<string, boolean>() }));
  return cached(words, word, () => code.some((bytes) => bytes.includes(word)));
}

/** Whether a hook's code comes from a registry, so that nothing can be said of what it uses. */
export function runsPackage({ command = '', args = [] }: Hook): boolean {
  return PACKAGE_RUNNER.test([command, ...args].join(' '));
}

function codeOf(c: Conversion): Buffer[] {
  const { whole } = c;
  const hooks = [...whole.hooks, ...promptsOf(whole).flatMap((prompt) => prompt.hooks ?? [])];
  if (hooks.length === 0) return [];
  const lines = hooks.map(({ command, args = [] }) => [command, ...args].join(' ')).join('\n');
  const inTree = whole.files.filter(
    ({ path }) => !NOT_RUN.test(path) || (!path.endsWith('.md') && lines.includes(path)),
  );
  const ofSkills = whole.skills.flatMap(({ hooks: own, files }) => (own && whole.origin !== 'plugin' ? files : []));
  const texts = [lines, ...(whole.origin === 'plugin' ? [] : namedScripts(c, lines))];
  return [...texts.map((text) => Buffer.from(text)), ...[...inTree, ...ofSkills].map(({ bytes }) => asBuffer(bytes))];
}

/** A project's scripts stay where they are, and are no part of what was read. */
function namedScripts({ whole, site }: Conversion, lines: string): string[] {
  const words = lines
    .replace(/["']/g, '')
    .replace(/\$\{?CLAUDE_PROJECT_DIR\}?/g, '.')
    .replace(/\$\{?HOME\}?/g, '~');
  return (words.match(/[^\s;&|]{1,300}\.(?:[cm]?[jt]s|sh|py|rb)\b/g) ?? [])
    .map((word) => site.disk.realPath(resolve(whole.root, expandHome(word, site.machine.home))))
    .flatMap((file) => (file && isInside(whole.root, file) && site.disk.readText(file)) || []);
}
