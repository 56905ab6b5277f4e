import { join } from 'node:path';
import {
  type Bundle,
  buildBundle,
  type Command,
  type Conversion,
  nameOf,
  report,
  type Skill,
  shownPath,
} from '@plugport/core';
import { asBuffer } from '@plugport/utils';
import { agent } from './agents.ts';
import { otherFolders } from './config.ts';
import { POLICY_FILE } from './facts.ts';
import { reportCut } from './instructions.ts';
import { sharedSkills } from './loads.ts';
import { server } from './servers.ts';

export function convert(c: Conversion): Bundle {
  const bundle = buildBundle(c, { agent, server });
  const { disk } = c.site;
  const elsewhere = [...otherFolders(c.site).map((folder) => join(folder, 'skills')), ...sharedSkills(c.site)].filter(
    (folder) => disk.exists(folder) && disk.realPath(folder) !== disk.realPath(c.layout.skills),
  );
  for (const each of [...c.plugin.commands, ...c.plugin.skills]) reportNamesake(c, each, elsewhere);
  for (const skill of c.plugin.skills) reportOwnPolicy(c, skill);
  reportCut(c, bundle.blocks);
  return bundle;
}

/** Codex lists two skills of one name, and then loads neither when the name is typed. */
function reportNamesake(c: Conversion, source: Command | Skill, folders: string[]): void {
  const { disk, machine } = c.site;
  const name = nameOf(c, source);
  const folder = folders.find((each) => disk.exists(join(each, name, 'SKILL.md')));
  if (!folder) return;
  const message = `${shownPath(machine, folder)} has a skill of the same name, so typing the name loads neither`;
  report(c, source, 'behaviour-lost', message);
}

/** A skill that brings its own policy file keeps it. */
function reportOwnPolicy(c: Conversion, skill: Skill): void {
  const own = skill.modelInvocable ? undefined : skill.files.find(({ path }) => path === POLICY_FILE);
  if (own && !/\ballow_implicit_invocation: *false\b/.test(asBuffer(own.bytes).toString()))
    report(c, skill, 'behaviour-lost', `its own ${POLICY_FILE} lets the model start it by itself`);
}
