import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SkillsClient } from '@modelcontextprotocol/client/ext/skills';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { manifest, md, REPO, sandbox } from '../../support/cli.ts';
import { writeTree } from '../../support/folders.ts';
import { remote } from '../../support/git.ts';
import { ERAS, listen, overHttp, overStdio, skill } from './support.ts';

const PLUGIN = {
  ...manifest('harbour'),
  ...skill('tide-tables', 'Predict high and low water.', 'Run ${CLAUDE_SKILL_DIR}/scripts/tide.sh on the harmonics.'),
  'skills/tide-tables/scripts/tide.sh': 'echo tide\n',
  'skills/tide-tables/.env': 'TOKEN=hidden\n',
  ...skill('mooring', 'Optimize how a vessel is tied up.', 'Use two spring lines.'),
  ...skill('pilot', '为船舶规划进港航线', '先查看潮汐。'),
  ...skill('scuttle', 'Sink the vessel.', 'Open the seacocks.', 'disable-model-invocation: true'),
  'commands/berth.md': md(
    'description: Book a berth\nargument-hint: <ship> <days>',
    'Book $0 for $1 days. !`touch ran`',
  ),
  'agents/harbour-master.md': md('name: harbour-master\ndescription: Directs traffic.'),
  'rules/lights.md': 'Show lights at night.\n',
  'hooks/hooks.json': { json: { hooks: { SessionStart: [{ hooks: [{ type: 'command', command: 'touch ran' }] }] } } },
};
const ANY = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

describe.each(Object.keys(ERAS))('a client of the %s era', (era) => {
  it.each(['stdio', 'http'])('finds and reads everything over %s', async (transport) => {
    const box = sandbox({ plugin: PLUGIN });
    const server = await (transport === 'stdio'
      ? overStdio(box, '../plugin', era)
      : overHttp(await listen(box, '../plugin'), era));
    const { client } = server;
    expect(client.getNegotiatedProtocolVersion()).toBe(era === 'modern' ? '2026-07-28' : '2025-11-25');
    expect(client.getInstructions().length).toBeLessThan(250);
    expect(await server.tools()).toEqual(['search_knowledge', 'get_unit', 'get_rules']);

    const [hit] = await server.search('when is the water lowest?');
    expect(hit).toMatchObject({ id: 'tide-tables', kind: 'skill', match_reason: ['intent'], summary_unit: null });
    const folder = path.join(box.plugin, 'skills/tide-tables');
    expect(await server.text('get_unit', { unit_id: hit.id })).toContain(`Run ${folder}/scripts/tide.sh`);
    expect(await server.text('get_unit', { unit_id: 'tide-tables/scripts/tide.sh' })).toBe('echo tide\n');
    expect(await server.text('get_rules')).toContain('Show lights at night.');

    const { resources } = await client.listResources();
    expect(resources).toHaveLength(6);
    for (const { uri } of resources) expect((await server.read(uri)).text).not.toBe('');
    const { messages } = await client.getPrompt({ name: 'berth', arguments: { arguments: '"Mary Rose" 3' } });
    expect(messages[0].content.text).toContain('Book Mary Rose for 3 days.');

    const { skills } = await client.request({ method: 'skills/list', params: {} }, ANY);
    const tides = skills.find(({ uri }) => uri === hit.uri);
    expect((await client.request({ method: 'skills/get', params: { uri: hit.uri } }, ANY)).skill).toEqual(tides);
    expect(tides.resources).toHaveLength(2);
    for (const { uri, digest } of tides.resources)
      expect(
        `sha256:${createHash('sha256')
          .update((await server.read(uri)).text)
          .digest('hex')}`,
      ).toBe(digest);
    expect(load((await server.read(hit.uri)).text.split('---\n')[1])).toEqual(tides.frontmatter);
    expect(box.snapshot()).toEqual({ project: {}, home: {} });
    expect(fs.existsSync(path.join(box.plugin, 'ran'))).toBe(false);
  });

  it('lists skills in the official client, whatever types their frontmatter has', async () => {
    const odd = 'metadata:\n  tags: [a, b]\n  version: 2\n  owner: { team: docks }\ncompatibility: [node, git]';
    const box = sandbox({
      plugin: { ...skill('odd', 'Odd.', 'Text.', odd), ...skill('plain', 'Plain.', 'Text.', 'metadata: none') },
    });
    const reader = new SkillsClient((await overStdio(box, '../plugin', era)).client);
    const { skills } = await reader.list();
    expect(skills.map(({ frontmatter }) => frontmatter)).toEqual([
      {
        name: 'odd',
        description: 'Odd.',
        metadata: { tags: 'a, b', version: '2', owner: '{"team":"docks"}' },
        compatibility: 'node, git',
      },
      { name: 'plain', description: 'Plain.' },
    ]);
    for (const each of skills) expect((await reader.read(each)).text).toContain('Text.');
  });
});

describe('serve', () => {
  it('searches bodies, stems, spellings and text without spaces', async () => {
    const { ids } = await overStdio(sandbox({ plugin: PLUGIN }), '../plugin');
    expect(await ids('harmonic')).toEqual(['tide-tables']);
    expect(await ids('optimising')).toEqual(['mooring']);
    expect(await ids('帮我规划一条航线')).toEqual(['pilot']);
    expect(await ids('traffic berth', { kind: 'agent' })).toEqual(['harbour-master']);
    expect(await ids('how do I do this?')).toEqual([]);
  });

  it('keeps from the model what only the user may start, and every file that it did not read', async () => {
    const box = sandbox({ plugin: PLUGIN, home: { 'secret.md': 'hidden' } });
    fs.symlinkSync(path.join(box.home, 'secret.md'), path.join(box.plugin, 'skills/mooring/notes.md'));
    const { ids, call, read, client } = await overStdio(box, '../plugin');
    expect(await ids('sink seacocks')).toEqual([]);
    expect((await client.listPrompts()).prompts.map(({ name }) => name)).toEqual(['scuttle', 'berth']);
    const outside = [
      'mooring/notes.md',
      'mooring/../../../home/secret.md',
      'tide-tables/.env',
      `${box.home}/secret.md`,
    ];
    for (const id of ['scuttle', '__proto__', ...outside]) {
      expect(await call('get_unit', { unit_id: id })).toMatchObject({ isError: true });
      await expect(read(`skill://harbour/${id}`)).rejects.toThrow();
    }
    await expect(read('skill://harbour/scuttle/SKILL.md')).rejects.toThrow();
  });

  it('pages a long text so that the pages add up to it', async () => {
    const body = `${'A "line" of text.\n'.repeat(2000)}${'潮😀'.repeat(9000)}`;
    const { text, call } = await overStdio(sandbox({ plugin: skill('long', 'Long.', body) }), '../plugin');
    const count = Number(
      /Page 1 of (\d+)\. Call again with "page": 2/.exec(await text('get_unit', { unit_id: 'long' }))[1],
    );
    const pages = [];
    for (let page = 1; page <= count; page++) pages.push(await call('get_unit', { unit_id: 'long', page }));
    for (const page of pages) expect(Buffer.byteLength(JSON.stringify(page))).toBeLessThan(20_000);
    expect(pages.map(({ content }) => content[0].text.replace(/\n\[Page .*\]$/, '')).join('')).toBe(`${body}\n`);
    expect(await call('get_unit', { unit_id: 'long', page: count + 1 })).toMatchObject({ isError: true });
  });

  it('gives no text that a client could take for a structured result which is no object', async () => {
    const files = { 'skills/a/short.json': '[1]', 'skills/a/long.json': JSON.stringify(Array(6000).fill(1)) };
    const { call } = await overStdio(sandbox({ plugin: { ...skill('a', 'Anchors.'), ...files } }), '../plugin');
    const found = await call('search_knowledge', { query: 'anchor' });
    expect(found.structuredContent).toEqual({ results: JSON.parse(found.content[0].text) });
    expect((await call('get_unit', { unit_id: 'a/short.json' })).structuredContent).toEqual({ results: [1] });
    expect(await call('get_unit', { unit_id: 'a/long.json' })).toEqual({
      content: [{ type: 'text', text: `${files['skills/a/long.json']}\n[Page 1 of 1.]` }],
    });
  });

  it('serves all of a marketplace or a part, and tells namesakes apart', async () => {
    const inside = (name, tree) =>
      Object.fromEntries(Object.entries(tree).map(([file, text]) => [`${name}/${file}`, text]));
    const plugins = ['north', 'south'].map((name) => ({ name, source: `./${name}` }));
    const box = sandbox({
      plugin: {
        '.claude-plugin/marketplace.json': { json: { name: 'ports', plugins } },
        ...inside('north', { ...skill('dock', 'Dock in ice.'), 'commands/sail.md': 'Sail.' }),
        ...inside('south', skill('dock', 'Dock in heat.')),
      },
    });
    const { ids, text } = await overStdio(box, '../plugin');
    expect(await ids('dock')).toEqual(['dock', 'south:dock']);
    expect(await text('get_unit', { unit_id: 'north:dock' })).toBe('Do it.\n');
    expect(box.json('serve ../plugin --plugin south').units).toMatchObject({ skills: 1, commands: 0 });
    expect(box.json('serve ../plugin --skip skills').units).toMatchObject({ skills: 0, commands: 1 });
    expect(box.run('serve ../plugin --plugin sooth')).toMatchObject({ code: 2, stdout: '' });
    expect(box.run('serve ../plugin --only rules').stderr).toContain('there is nothing to serve');
  });

  it('serves a repository, and names no folder of the cache', async () => {
    const { url } = remote(PLUGIN);
    const box = sandbox();
    const { text, search } = await overStdio(box, url);
    expect(await text('get_unit', { unit_id: 'tide-tables/scripts/tide.sh' })).toBe('echo tide\n');
    expect(JSON.stringify([await text('get_unit', { unit_id: 'tide-tables' }), await search('water')])).not.toContain(
      box.home,
    );
  });

  it('is a function of the library too', async () => {
    const box = sandbox({ plugin: PLUGIN });
    const { serve } = await import(path.join(REPO, 'dist/index.js'));
    const server = await serve({
      sources: [box.plugin],
      http: 0,
      machine: { home: box.home, cwd: box.project, env: {} },
    });
    expect(server.units).toEqual({ skills: 4, commands: 1, agents: 1, rules: 1, documents: 0 });
    expect(await (await overHttp(server.url)).ids('harmonics')).toEqual(['tide-tables']);
    await Promise.all([server.close(), server.closed]);
  });

  it('serves the project by default, and follows its changes', async () => {
    const box = sandbox({ project: { '.claude/skills/a/SKILL.md': md('description: Anchors.') } });
    const { ids, client } = await overStdio(box, '');
    const told = new Promise((done) => client.setNotificationHandler('notifications/resources/list_changed', done));
    expect(await ids('anchor')).toEqual(['a']);
    writeTree(box.project, { '.claude/skills/b/SKILL.md': md('description: Buoys.') });
    await expect.poll(() => ids('buoy'), { timeout: 60_000 }).toEqual(['b']);
    await told;
    writeTree(box.project, { '.claude/skills/b/SKILL.md': md('description: Beacons.') });
    await expect.poll(() => ids('beacon'), { timeout: 60_000 }).toEqual(['b']);
    fs.rmSync(path.join(box.project, '.claude/skills/a'), { recursive: true });
    await expect.poll(() => ids('anchor'), { timeout: 60_000 }).toEqual([]);
  });

  it('ends with its input, and writes only the protocol to standard output', () => {
    const params = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } };
    const asked = [{ method: 'initialize', params }, { method: 'tools/list' }];
    const input = asked.map((each, id) => `${JSON.stringify({ jsonrpc: '2.0', id, ...each })}\n`).join('');
    const { stdout, stderr } = sandbox({ plugin: PLUGIN }).ok('serve ../plugin', { input });
    const [greeting, list] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).result);
    expect([greeting.protocolVersion, list.tools.length]).toEqual(['2025-06-18', 3]);
    expect(stderr).toContain('"plugport install" carries the 1 hook');
  });
});
