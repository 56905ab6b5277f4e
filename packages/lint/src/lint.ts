import { type Disk, type Finding, keyOf, MAX_NAME, type Plugin, type TargetFacts } from '@plugport/core';
import { below, compareText, leavesFolder, toLf, uniqueBy } from '@plugport/utils';
import { lintHooks } from './hooks.ts';
import { type Linting, placeIn } from './model.ts';
import { lintPromptReferences, lintRunFiles } from './references.ts';
import { findRisks } from './safety/index.ts';
import { lintSecrets } from './texts.ts';

/** The faults of a plugin itself, those found while reading it included, by file and line. */
export function lintPlugin(plugin: Plugin, targets: readonly TargetFacts[], disk: Disk): Finding[] {
  const linting: Linting = {
    plugin,
    has: (path) => !leavesFolder(path) && disk.exists(below(plugin.root, path)),
    textOf: (path) => toLf(disk.readText(below(plugin.root, path)) ?? ''),
  };
  const lints = [lintRunFiles, lintPromptReferences, lintHooks, lintSecrets, lintSafety];
  const findings = [...plugin.findings, ...lintLengths(linting, targets), ...lints.flatMap((lint) => lint(linting))];
  return uniqueBy(findings, ({ code, file, message }) => `${code} ${file} ${message}`).sort(
    (a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
}

/** A remote server is something to know of when installing, and no fault. */
function lintSafety({ plugin, textOf }: Linting): Finding[] {
  return findRisks(plugin, textOf)
    .filter(({ code }) => code !== 'remote-server')
    .map(({ hidesText: _, ...finding }) => finding);
}

function lintLengths(linting: Linting, targets: readonly TargetFacts[]): Finding[] {
  const { agents, commands, skills } = linting.plugin;
  return [...agents, ...commands, ...skills].flatMap((prompt) => {
    const { kind, file, description, fields } = prompt;
    const name = [kind === 'agents' ? prompt.name : prompt.id, String(fields.name ?? '')].find(
      (each) => each.length > MAX_NAME,
    );
    const asSkill = ({ naming, prose }: TargetFacts): boolean =>
      kind === 'skills' || (kind === 'agents' ? naming.agentsAreSkills === true : !prose.commandFile);
    const over = targets.filter(
      (target) => asSkill(target) && description.length > (target.skills.descriptionLimit ?? description.length),
    );
    const findings: Finding[] = [];
    const add = (code: Finding['code'], key: string, message: string): void => {
      findings.push({ code, component: keyOf(prompt), message, ...placeIn(linting, file, `${key}:`) });
    };
    if (name) add('name-too-long', 'name', `the name has ${name.length} characters, and the limit is ${MAX_NAME}`);
    if (over.length > 0) {
      const limit = Math.min(...over.map((target) => target.skills.descriptionLimit ?? 0));
      add(
        'description-too-long',
        'description',
        `the description has ${description.length} characters, over the ${limit} of ${over.map(({ id }) => id).join(', ')}`,
      );
    }
    return findings;
  });
}
