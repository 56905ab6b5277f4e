import { type Checkup, denialByExitCode } from '@plugport/doctor';

export const checkup: Checkup = {
  caller: {
    payload({ name, input }, _project, trajectory_id) {
      const { file_path, old_string = '', new_string = input.content } = input;
      const tool_info = name === 'write_code' ? { file_path, edits: [{ old_string, new_string }] } : input;
      return { trajectory_id, agent_action_name: `pre_${name}`, tool_info };
    },
    listens: ({ at }, tool) => at.at(-1) === `pre_${tool}`,
    verdict: denialByExitCode,
  },
};
