import type { Disk, InstructionsBudget, PlannedBlock } from '@plugport/core';
import { collect, findBlock, PlugportError, removeBlock, writeBlock } from '@plugport/utils';
import type { PlannedGoal } from '../goals.ts';

export interface Cut {
  /** The size of the file after the run. */
  needed: number;
  cut: PlannedBlock[];
}

/** The blocks of a run that end past what the client reads of an instructions file. */
export function cutBlocks({ limit, sizeOf }: InstructionsBudget, file: string, goals: PlannedGoal[], disk: Disk): Cut {
  const blocks = collect(goals, ({ plan }) => plan?.blocks).filter((block) => block.file === file);
  const dropped = collect(goals, ({ before, reached }) => (reached ? [] : before?.claims)).flatMap((claim) =>
    claim.type === 'block' && claim.path === file && !blocks.some(({ id }) => id === claim.id) ? claim.id : [],
  );
  try {
    const kept = blocks.length > 0 ? dropped.reduce(removeBlock, disk.readText(file) ?? '') : '';
    const text = blocks.reduce((sofar, { id, content }) => writeBlock(sofar, id, content), kept);
    const needed = sizeOf(text);
    const endOf = ({ id }: PlannedBlock): number => sizeOf(text.slice(0, findBlock(text, id)?.innerEnd));
    return { needed, cut: needed > limit ? blocks.filter((block) => endOf(block) > limit) : [] };
  } catch (error) {
    // The installer reports a block that is not closed.
    if (error instanceof PlugportError) return { needed: 0, cut: [] };
    throw error;
  }
}
