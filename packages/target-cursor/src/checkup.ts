import { type Checkup, verdictAt } from '@plugport/doctor';

export const checkup: Checkup = {
  caller: {
    payload: ({ name, input }, project, conversation_id) => ({
      conversation_id,
      hook_event_name: 'preToolUse',
      workspace_roots: [project],
      tool_name: name,
      tool_input: input,
    }),
    // A guard's entry has `failClosed`.
    verdict: ({ code, stderr, json }) =>
      code === 0 ? verdictAt(json, 'permission', 'agent_message') : { decision: 'denied', reason: stderr },
  },
};
