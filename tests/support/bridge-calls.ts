import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { manifest, sandbox } from './cli.ts';
import { tempFolder } from './folders.ts';

export const commandHook = (command, matcher) => [{ matcher, hooks: [{ type: 'command', command }] }];
/** Node's arguments for asking the runtime in a project about an event, as the registered command does. */
export const bridgeArguments = (project, target, event, plugins) => [
  ...['-e', 'require(process.argv[1]).main(process.argv[1])', path.join(project, `.plugport/runtime/${target}.cjs`)],
  ...[`plugport:${event}`, ...plugins.map((name) => `${name}@0`)],
];

export const hooksFile = (hooks) => ({ 'hooks/hooks.json': { json: { hooks } } });

/** Converts a plugin called `demo` in a scratch machine. `call` plays the client, and returns the bridge's reply. */
export function installedBridge(target, plugin, project = {}) {
  const box = sandbox({ plugin: { ...manifest('demo'), ...plugin }, project });
  box.ok(`convert ../plugin --to ${target} --scope workspace`);
  const call = (event, payload = {}, { name = 'demo', env = {} } = {}) => {
    const input =
      typeof payload === 'string' ? payload : JSON.stringify({ session_id: 's', cwd: box.project, ...payload });
    const options = { cwd: box.project, env: { ...box.env, ...env }, input, encoding: 'utf8' };
    const { stdout } = spawnSync(process.execPath, bridgeArguments(box.project, target, event, [name].flat()), options);
    const reply = JSON.parse(stdout || '{}');
    return { ...reply, ...reply.hookSpecificOutput };
  };
  const addOther = (files) => box.ok(['convert', tempFolder({ ...manifest('other'), ...files }), '--to', target]);
  return { ...box, call, addOther };
}
