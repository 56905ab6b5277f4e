import { posix } from 'node:path';
import { componentsOf, type Finding, keyOf, type Plugin } from '@plugport/core';
import { groupBy, shorten } from '@plugport/utils';
import { LIMITS } from '../files/limits.ts';
import { submodulesOf } from '../files/submodules.ts';
import { glanceAt } from './loose-prompts.ts';
import { isHidden, type Survey } from './survey.ts';
import { isAboutRepository, whyUnpublished } from './unpublished.ts';

const TO_HAVE_IT = 'name it as the source to install it';

/** Names the skills and plugins that a survey saw, and that are no part of what was read. */
export function unreadIn(survey: Survey, plugin: Plugin): Finding[] {
  const dirs = new Set(plugin.skills.map(({ dir }) => dir));
  const names = new Set(plugin.skills.flatMap(({ id, aliases }) => [id, ...aliases]));
  const told = new Set(plugin.findings.map(({ file = '' }) => file.replace(/\/SKILL\.md$/i, '')));
  const reasonFor = (path: string): string => {
    if (dirs.has(plugin.root) && !isHidden(path)) return 'it is a file of the skill above it';
    if (isHidden(path)) return "it is in a tool's own folder";
    return whyUnpublished(path) ?? (plugin.origin === 'project' ? 'it is outside .claude/' : 'it is outside skills/');
  };
  // A tool's folder mostly holds copies of the skills that were read.
  const skills = survey.skills.filter(
    ({ name, path, real }) =>
      !dirs.has(real) &&
      !told.has(path) &&
      !told.has(path.replace(/(?<=\/\.claude)\/.*/, '')) &&
      !(isHidden(path) && names.has(name)),
  );
  return [
    ...skills.map(({ path }) => passed(path, `${reasonFor(path)}; ${TO_HAVE_IT}`)),
    ...survey.plugins
      .filter(({ path }) => !told.has(path))
      .map(({ path }) => passed(path, `it is a plugin of its own; ${TO_HAVE_IT}`)),
    ...(survey.partial ? [passed('.', 'the folder is too large to look through whole')] : []),
  ];
}

/** Names the `.claude/` of a source whose components were taken from elsewhere. */
export function ownSetUp(project: Plugin | undefined): Finding[] {
  const keys = (project ? componentsOf(project) : []).filter(({ file }) => file.startsWith('.claude/')).map(keyOf);
  if (keys.length === 0) return [];
  return [passed('.claude', `it is the authors' own set-up (${shorten(keys.join(', '), 120)}); ${TO_HAVE_IT}`)];
}

/** Names the prompts that a project has where a plugin would. A README among its code has no frontmatter. */
export function promptsOutside({ files, reader }: Survey): Finding[] {
  return files
    .filter(({ path }) => /^(?:SKILL|(?:agents|commands)\/.*)\.md$/.test(path))
    .slice(0, LIMITS.glanced)
    .filter((file) => glanceAt(reader, file)?.fields.description !== undefined)
    .map(({ path }) => passed(path, `it is outside .claude/; ${TO_HAVE_IT}`));
}

/** For a folder that gave nothing: what is in it, and why that does not count. */
export function describeSeen(survey: Survey, findings: Finding[]): string[] {
  const paths = survey.files.filter(({ name }) => !isAboutRepository(name)).map(({ path }) => path);
  const line = (found: string[], why: string): string[] =>
    found.length === 0 ? [] : [`${found[0]}${found.length > 1 ? ` and ${found.length - 1} more` : ''}: ${why}`];
  const matching = (pattern: RegExp): string[] => paths.filter((path) => pattern.test(posix.basename(path)));
  return [
    ...[...groupBy(findings, ({ message }) => message)].flatMap(([message, same]) =>
      line(
        same.map(({ file }) => file ?? '.'),
        message,
      ),
    ),
    ...line(submodulesOf(survey.reader), 'a submodule whose files are not here'),
    ...line(matching(/\.md$/i), 'not called SKILL.md, and without the frontmatter of an agent or a command'),
    ...line(matching(/\.(?:zip|skill|tgz|tar\.gz)$/i), `an archive; ${TO_HAVE_IT}`),
    ...line(matching(/\.mdc$|^\.[a-z]+rules$/i), "another tool's rule"),
  ];
}

function passed(file: string, message: string): Finding {
  return { code: 'passed-over', file, message };
}
