import type { Scope, Target } from '@plugport/core';
import { type Family, keyOfItem, type Origin, versionsOf } from '@plugport/readers';
import { AGENTS } from '@plugport/readers/model';
import { unique } from '@plugport/utils';
import { agentsFile } from '../agents-file.ts';
import { findTarget } from '../choose/targets.ts';
import { LOCK_TARGETS, TARGETS } from '../targets.ts';

/** An original, with the component that it became and the target that writes it from now on. */
export interface Original {
  key: string;
  /** It is a rule for some files only. */
  isScoped: boolean;
  origin: Origin;
  target: Target;
}

/** A target that gets the plugin, and which part of it. */
export interface AdoptingTarget {
  target: Target;
  only?: string[];
  skip: string[];
  /** The keys of the skipped components, whose originals stay with this tool. */
  kept: string[];
}

/**
 * A tool's files go back to that tool. AGENTS.md is written as such, unless the tool whose file it is has a set-up here
 * too, or its rules are not the same for every tool that would read it. `.agents/skills` goes to that same tool.
 */
export function originalsIn(families: Family[], scope: Scope): Original[] {
  const keeper = TARGETS.find(({ reader }) => reader.keepsAgentsFile) ?? agentsFile;
  const all = families.flatMap((family) =>
    versionsOf(family).flatMap(({ origins }) =>
      origins.map((origin) => ({
        key: keyOfItem(family.main),
        isScoped: family.main.kind === 'rules' && Boolean(family.main.fields.paths),
        origin,
      })),
    ),
  );
  const differs = ({ main, variants }: Family): boolean =>
    main.kind === 'rules' && (variants.length > 0 || 'targets' in main.fields);
  const isPlain =
    scope === 'workspace' && !families.some(differs) && !all.some(({ origin }) => origin.tool === keeper.id);
  return all.map((each) => {
    const standIn = isPlain && each.key.startsWith('rules/') ? agentsFile : keeper;
    return { ...each, target: each.origin.tool === AGENTS ? standIn : findTarget(each.origin.tool) };
  });
}

/** A target that only stands in is not given the other kinds, nor other tools' rules for some files. */
export function adoptingTargets(originals: Original[]): AdoptingTarget[] {
  return LOCK_TARGETS.flatMap((target): AdoptingTarget | [] => {
    const own = originals.filter((each) => each.target === target);
    if (own.length === 0) return [];
    const isStandIn = own.every(({ origin }) => origin.tool === AGENTS);
    const only = isStandIn ? unique(own.map(({ key }) => key.slice(0, key.indexOf('/')))) : undefined;
    const isOthers = ({ key, isScoped }: Original): boolean => isScoped && !own.some((each) => each.key === key);
    const skipped = [
      ...own.filter(({ origin }) => origin.stays),
      ...(only?.includes('rules') ? originals.filter(isOthers) : []),
    ];
    return {
      target,
      only,
      skip: unique(skipped.map(({ key }) => key)),
      kept: own.filter(({ origin }) => origin.stays).map(({ key }) => key),
    };
  });
}

export function describeStandIns(adopting: AdoptingTarget[]): string[] {
  const places = { rules: 'AGENTS.md', skills: '.agents/skills' };
  return adopting.flatMap(({ target, only }) => {
    const named = Object.entries(places).flatMap(([kind, place]) => (only?.includes(kind) ? place : []));
    return named.length > 0 && target !== agentsFile
      ? `What was in ${named.join(' and ')} is written for ${target.id} too. Add any other tool that read it with "plugport install".`
      : [];
  });
}
