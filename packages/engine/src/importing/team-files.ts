// What an adoption leaves out of the plugin, because its text goes on being written somewhere else.
import { posix } from 'node:path';
import type { Family, Item, Origin } from '@plugport/readers';
import { versionsOf } from '@plugport/readers';
import { below, realPathSoFar, relativePath, unique } from '@plugport/utils';

import { isHiddenText } from '../adopted/places.ts';

const INSTRUCTION_FILE = /^(?:AGENTS(?:\.override)?|CLAUDE|GEMINI)\.md$/;
const TEAMS_OWN = "it is the team's own instruction file";

/** The families that the plugin is to hold. Every origin that is left out, or cannot be written, is told why it `stays`. */
export function withoutTeamFiles(root: string, families: Family[]): Family[] {
  return families.flatMap((family): Family | [] => {
    const versions = versionsOf(family);
    for (const item of versions) markStaying(root, item);
    if (family.main.isManaged) return family;
    const [main, ...others] = versions.filter(({ origins }) => origins.some((origin) => !origin.stays));
    if (!main) return [];
    const teamFiles = versions.flatMap(({ origins }) => origins).filter(({ stays }) => stays === TEAMS_OWN);
    if (teamFiles.length === 0) return family;
    // A copy of the team's file is kept in step, but other tools may have that file already.
    for (const item of [main, ...others]) item.origins = item.origins.filter(({ stays }) => !stays) as Item['origins'];
    main.fields.targets = unique([main, ...others].flatMap(({ origins }) => origins.map(({ tool }) => tool)));
    return { main, variants: family.variants.filter(({ item }) => others.includes(item)) };
  });
}

function markStaying(root: string, item: Item): void {
  for (const origin of item.origins.filter(isInstructionFile))
    origin.stays ??= item.isManaged ? 'an instruction file is never taken over' : TEAMS_OWN;
  item.origins.push(...hiddenHolder(root, item));
  const holders = item.origins.filter((origin) => holdsText(root, origin));
  const isWritten = (origin: Origin): boolean => holders.some((each) => !each.stays && leadsTo(origin, each));
  for (const origin of item.origins.filter((each) => !holders.includes(each) && !isWritten(each)))
    origin.stays ??= `it only ${origin.role === 'pointer' ? 'points' : 'links'} to a file that the team keeps`;
}

/** The file in a hidden folder that the tools' files only link or point to. It is an original like any other. */
function hiddenHolder(root: string, { origins }: Item): Origin[] {
  if (origins.some((origin) => holdsText(root, origin) || origin.stays)) return [];
  const [first] = origins;
  const file = first.pointsTo ?? relativePath(root, first.real);
  if (!isHiddenText(file) || (first.role === 'pointer' && !first.pointsTo)) return [];
  const companions = first.pointsTo
    ? []
    : first.companions.map((path) => posix.dirname(file) + path.slice(posix.dirname(first.file).length));
  return [
    { tool: first.tool, file, real: realPathSoFar(below(root, file)), place: file, role: 'original', companions },
  ];
}

function isInstructionFile({ file, at }: Origin): boolean {
  return !at && INSTRUCTION_FILE.test(posix.basename(file)) && !/\/(?:rules|steering|agents|commands)\//.test(file);
}

/** It is no pointer, and no link leads to it. A config counts wherever it lies, since a link to one stays a link. */
export function holdsText(root: string, { role, file, real, at }: Origin): boolean {
  return role !== 'pointer' && (at !== undefined || real === below(root, file));
}

function leadsTo({ role, real }: Origin, holder: Origin): boolean {
  return role === 'pointer' || real === holder.real;
}
