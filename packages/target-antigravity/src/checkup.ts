import { type Checkup, verdictAt } from '@plugport/doctor';
import { hookPlaces } from './hooks.ts';

export const checkup: Checkup = {
  caller: {
    payload: ({ name, input }, project, conversationId) => ({
      conversationId,
      workspacePaths: [project],
      toolCall: { name, args: input },
    }),
    folder: ({ base }) => hookPlaces(base).folder,
    // A hook that exits with anything but 0 is ignored.
    verdict: ({ code, json }) => code === 0 && verdictAt(json, 'decision', 'reason'),
  },
};
