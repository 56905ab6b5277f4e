import { noComponents, type Plugin, type RepositoryLocation, type Rule } from '@plugport/core';
import { closest, nextNumber, PlugportError } from '@plugport/utils';
import { type Area, findAreas } from '../facts/areas.ts';
import { commandsOf } from '../facts/commands.ts';
import { gatherFacts } from '../facts/facts.ts';
import { readConfig } from '../policy/config.ts';
import { openRepo } from '../repo/repo.ts';
import { areaRule, type Draft, mainRule, topicRules } from './rules.ts';

export interface Derived {
  plugin: Plugin;
  /** What was left out, and why. */
  notices: string[];
}

/** A repository's facts as a plugin of rules. The same facts give the same text in every clone. `asked` areas must exist. */
export function derivePlugin(
  name: string,
  { path, strategy, areas }: RepositoryLocation,
  asked: string[] = [],
): Derived {
  const repo = openRepo(path);
  const config = readConfig(repo);
  const facts = gatherFacts(repo);
  const commands = commandsOf(facts);
  const known = findAreas(facts, config);
  for (const each of asked) checkArea(each, known);

  const notices = config.unused.map(
    (key) => `${key} in ${config.file} has no effect: --to chooses where the text goes.`,
  );
  const chosen = known.filter((area) => areas === 'all' || areas?.some((each) => isCalled(area, each)));
  const ofAreas = chosen.map((area) => areaRule(facts, area));
  const silent = chosen.filter((_, index) => ofAreas[index]?.paragraphs.length === 0).map((area) => area.name);
  if (silent.length > 0) notices.push(`No command was found for ${silent.join(', ')}.`);
  if (areas === 'all' && known.length === 0) notices.push('There are no areas. agentrc.config.json can name some.');
  const drafts = [
    mainRule(facts, commands, notices),
    ...((strategy ?? config.strategy) === 'nested' ? topicRules(facts, commands) : []),
    ...ofAreas,
  ];
  const plugin: Plugin = {
    name,
    origin: 'plugin',
    root: repo.root,
    ...noComponents(),
    rules: rulesOf(drafts.filter(({ paragraphs }) => paragraphs.length > 0)),
    ...{ userConfig: new Map(), dependencies: [], files: [], sourcePaths: [], findings: [] },
  };
  const broken = repo.faults.map(({ file, line, message }) => `${file}:${line} was left out: ${message}.`);
  return { plugin, notices: [...broken, ...notices] };
}

function rulesOf(drafts: Draft[]): Rule[] {
  const numbers = new Map<string, number>();
  return drafts.map(({ id: wanted, description, globs, paragraphs }, index) => {
    const id =
      drafts.findIndex((each) => each.id === wanted) === index ? wanted : `${wanted}-${nextNumber(numbers, wanted)}`;
    const fields = globs.length > 0 ? { description, paths: globs } : { description };
    const body = `${paragraphs.join('\n\n')}\n`;
    return {
      kind: 'rules',
      id,
      file: `rules/${id}.md`,
      aliases: [],
      description,
      fields,
      body,
      bodyLine: 1,
      paths: globs,
    };
  });
}

function isCalled({ name, path }: Area, word: string): boolean {
  return [name, path].some((each) => each.toLowerCase() === word.toLowerCase());
}

function checkArea(word: string, known: Area[]): void {
  if (known.some((area) => isCalled(area, word))) return;
  const names = known.map(({ name }) => name);
  const near = closest(word, names);
  const choices = names.length > 0 ? `The areas are ${names.join(', ')}.` : 'agentrc.config.json can name areas.';
  throw new PlugportError('usage', `there is no area called ${word}`, {
    hint: `${near ? `Did you mean ${near}? ` : ''}${choices}`,
  });
}
