import path from 'node:path';
import { checkModule } from './modules.ts';
import { createChecker, filesIn, KEBAB } from './support.ts';

const SERVER_KEYS = ['type', 'enabled', 'timeout', 'description', 'exposure'];

export function validate({ project, home, scope }) {
  const check = createChecker();
  const base = scope === 'global' ? path.join(home, '.pi/agent') : path.join(project, '.pi');

  check.skills(path.join(base, 'skills'), ['disable-model-invocation', 'license', 'compatibility', 'metadata']);

  check.markdown(path.join(base, 'prompts'), ({ fields, body }, file) => {
    const name = path.basename(file, '.md');
    check.expect(file, KEBAB.test(name) && !['mcp', 'llama'].includes(name), 'bad name');
    check.onlyKeys(file, fields, ['description', 'argument-hint']);
    for (const [key, value] of Object.entries(fields)) check.text(file, value, key);
    check.expect(file, /\$(?:ARGUMENTS|[1-9])/.test(body), 'drops its arguments');
    check.expect(file, !/\$(?:0|\d[\d.,]*\d|ARGUMENTS\[\d)/.test(body), 'holds text that is taken for an argument');
  });

  check.parsed(path.join(base, 'mcp.json'), JSON.parse, (config, file) => {
    check.onlyKeys(file, config, ['mcpServers']);
    const names = Object.keys(config.mcpServers);
    const distinct = new Set(names.map((name) => name.replaceAll('-', '_')));
    check.expect(file, distinct.size === names.length, 'two server names collide');
    for (const [name, server] of Object.entries(config.mcpServers))
      checkServer(check, `${file}: ${name}`, name, server);
  });

  for (const file of filesIn(path.join(base, 'extensions'))) checkModule(check, file, 'function');
  return check.problems;
}

function checkServer(check, where, name, server) {
  const { type = 'stdio', command, args = [], url, env, headers, exposure } = server;
  check.expect(where, /^[\w-]+$/.test(name), 'bad name');
  check.expect(where, ['stdio', 'http', 'streamable-http'].includes(type), 'bad type');
  check.expect(where, exposure === 'direct', 'the model is not told of its tools');
  check.onlyKeys(where, server, [...SERVER_KEYS, ...(url ? ['url', 'headers', 'oauth'] : ['command', 'args', 'env'])]);
  check.text(where, url ?? command, 'url or command');
  for (const word of [url ?? command, ...args])
    check.expect(where, typeof word === 'string' && !word.includes('${'), 'a reference that is not expanded');
  for (const value of Object.values({ ...env, ...headers })) {
    check.expect(where, !value.startsWith('!'), 'a value that is run in a shell');
    check.expect(where, !value.replace(/\$[$!]|\$\{\w+\}/g, '').includes('$'), 'a $ that is not escaped');
  }
}
