// OpenCode 2 adds a server's tools some time after it has connected, and its API does not list tools. This plugin does.
import fs from 'node:fs';

export default {
  id: 'list-tools',
  setup(ctx) {
    const write = async () =>
      fs.writeFileSync(process.env.TOOL_LIST, (await ctx.tool.list()).map(({ id }) => id).join('\n'));
    const timer = setInterval(() => write().catch(() => {}), 50);
    return () => clearInterval(timer);
  },
};
