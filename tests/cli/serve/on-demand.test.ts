import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '@plugport/utils';
import { describe, expect, it } from 'vitest';
import { manifest, md, sandbox } from '../../support/cli.ts';
import { tempFolder, writeTree } from '../../support/folders.ts';
import { git, remote } from '../../support/git.ts';
import { packed } from '../../support/lock.mjs';
import { skill, startedBy } from './support.ts';

const HARBOUR = {
  ...manifest('harbour'),
  ...skill('tides', 'Predict high water.', 'Run ${CLAUDE_SKILL_DIR}/tide.sh, then /harbour:berth.'),
  'skills/tides/tide.sh': { text: 'echo tide\n', mode: 0o755 },
  ...skill('scuttle', 'Sink the vessel.', 'Do it.', 'disable-model-invocation: true'),
  ...skill('charts', 'Read a chart.'),
  'agents/pilot.md': md('name: pilot\ndescription: Guides a vessel in.\nskills: [charts]'),
  'commands/berth.md': md('description: Book a berth'),
  'rules/lights.md': 'Show lights at night.\n',
};
const other = () => tempFolder({ ...manifest('yard'), ...skill('tides', 'Haul out at high water.') });
const LINE = /More skills are available/g;

/** Starts the server as the client with this config would. */
function serverOf(box, config, cwd = box.project) {
  const [entry] = Object.values(JSON.parse(box.read(config)).mcpServers);
  return startedBy(box, { ...entry, cwd });
}

describe('--on-demand', () => {
  it('serves the skills, and leaves all else as it is', async () => {
    const box = sandbox({ plugin: HARBOUR });
    const [{ findings }] = box.json('convert ../plugin --to droid --on-demand').results;
    const about = (code) => findings.filter((each) => each.code === code).map(({ component }) => component);
    expect([about('served-on-demand'), about('kept-listed')]).toEqual([
      ['skills/tides'],
      ['skills/charts', 'skills/scuttle'],
    ]);
    expect(fs.readdirSync(path.join(box.project, '.factory/skills'))).toEqual(['charts', 'scuttle']);
    expect([box.exists('.factory/commands/berth.md'), box.exists('.factory/droids/pilot.md')]).toEqual([true, true]);
    expect(box.read('AGENTS.md')).toContain('Show lights at night.');
    expect(box.ok('list harbour').stdout).toMatch(/skills\/tides +the model searches for it/);

    const { tools, ids, text } = await serverOf(box, '.factory/mcp.json');
    expect(await tools()).toEqual(['search_knowledge', 'get_unit']);
    expect(await ids('water vessel chart')).toEqual(['tides']);
    const script = '.plugport/text/on-demand/dist/skills/harbour/tides/tide.sh';
    expect(await text('get_unit', { unit_id: 'harbour:tides' })).toContain(`Run ${script}, then /berth.`);
    expect(fs.statSync(path.join(box.project, script)).mode & 0o100).toBeTruthy();
  });

  it('offers each client what was installed for it, and agents only where they would be skills', async () => {
    const box = sandbox({ plugin: HARBOUR });
    box.ok('convert ../plugin --to pi,kiro --on-demand');
    box.ok(['convert', other(), '--to', 'kiro', '--on-demand']);
    expect((await (await serverOf(box, '.pi/mcp.json')).ids('water vessel')).sort()).toEqual(['pilot', 'tides']);
    expect((await (await serverOf(box, '.kiro/settings/mcp.json')).ids('water vessel')).sort()).toEqual([
      'tides',
      'yard-tides',
    ]);
    expect(box.run('status').code).toBe(0);
  });

  it('gives two clients that read one config one server', async () => {
    const box = sandbox({ plugin: HARBOUR });
    for (const target of ['claude', 'copilot']) box.ok(`convert ../plugin --to ${target} --on-demand`);
    expect(await (await serverOf(box, '.mcp.json')).ids('water')).toEqual(['tides']);
    box.ok('uninstall harbour --to claude');
    expect(box.run('status').code).toBe(0);
    expect(await (await serverOf(box, '.mcp.json')).ids('water')).toEqual(['tides']);
  });

  it('works in a clone, from a subfolder, without the source or plugport', async () => {
    const box = sandbox({ plugin: HARBOUR, project: { '.gitignore': 'dist\n**/dist/**\n', 'src/a.txt': 'A' } });
    box.ok('convert ../plugin --to copilot,cursor --on-demand');
    const clone = sandbox();
    git(clone.project, 'clone', remote({}, box.project).dir, '.');
    fs.rmSync(path.join(clone.project, '.git'), { recursive: true });
    fs.rmSync(box.root, { recursive: true });
    expect(JSON.stringify(clone.snapshot())).not.toContain(box.root);
    for (const config of ['.mcp.json', '.cursor/mcp.json'])
      expect(await (await serverOf(clone, config, path.join(clone.project, 'src'))).ids('water')).toEqual(['tides']);
  });

  it.each(['workspace', 'global'])('is shared and remembered at %s scope, and goes with its last plugin', (scope) => {
    const box = sandbox({ plugin: HARBOUR, project: { 'AGENTS.md': 'Mine.\n' } });
    const before = box.snapshot();
    const to = box
      .json('targets')
      .targets.map(({ id }) => id)
      .join();
    const count = (pattern) =>
      Object.keys(box.snapshot()[scope === 'global' ? 'home' : 'project']).filter((name) => pattern.test(name)).length;
    for (const source of [box.plugin, other()])
      box.ok(['install', source, '--to', to, '--scope', scope, '--on-demand']);
    expect(box.read(scope === 'global' ? '~/.codex/AGENTS.md' : 'AGENTS.md').match(LINE)).toHaveLength(1);
    expect(box.run('status').code).toBe(0);

    writeTree(box.plugin, skill('buoys', 'Lay a buoy.'));
    box.ok('update');
    expect(count(/dist\/skills\/harbour\/buoys\/SKILL\.md$/)).toBe(1);
    box.ok(['install', box.plugin, '--to', to, '--scope', scope, '--no-on-demand']);
    expect([count(/dist\/skills\/harbour/), count(/runtime\/on-demand\.cjs$/)]).toEqual([0, 1]);
    box.ok('uninstall yard');
    expect(JSON.stringify(box.snapshot())).not.toMatch(/on-demand|plugport-(?:global-)?skills/);
    box.ok('uninstall harbour');
    expect(box.snapshot()).toEqual(before);
  });

  it('lets a new plugin bring the script of an older plugport up to date, unless it was edited', () => {
    const box = sandbox({ plugin: HARBOUR });
    const script = '.plugport/runtime/on-demand.cjs';
    box.ok('convert ../plugin --to kiro --on-demand');
    const current = box.read(script);
    const lock = box.read('plugport.lock').replaceAll(packed(hashOf(current)), packed(hashOf('older\n')));
    writeTree(box.project, { [script]: 'edited\n', 'plugport.lock': lock });
    const yard = ['convert', other(), '--to', 'kiro', '--on-demand'];
    expect(box.json([...yard, '--dry-run']).results[0].conflicts).toHaveLength(1);
    writeTree(box.project, { [script]: 'older\n' });
    expect(box.json(yard).results[0].conflicts).toEqual([]);
    expect(box.read(script) === current).toBe(true);
    expect(box.run('status').code).toBe(0);
  });

  it('says so where a client cannot have the server, and lists the skills', () => {
    const box = sandbox({ plugin: HARBOUR });
    for (const { findings } of box.json('convert ../plugin --to windsurf,antigravity --on-demand').results)
      expect(findings.map(({ code }) => code)).toContain('on-demand-unavailable');
    expect([box.exists('.windsurf/skills/tides/SKILL.md'), box.exists('.plugport/mcp')]).toEqual([true, false]);
  });

  it('serves personal skills, and sees those that come while it runs', async () => {
    const box = sandbox({ home: { '.claude/skills/knots/SKILL.md': md('name: knots\ndescription: Tie a bowline.') } });
    box.ok('sync kiro --on-demand');
    const { ids } = await serverOf(box, '~/.kiro/settings/mcp.json');
    expect(await ids('bowline')).toEqual(['knots']);
    writeTree(box.home, { '.claude/skills/ropes/SKILL.md': md('name: ropes\ndescription: Splice a line.') });
    box.ok('sync kiro');
    await expect.poll(() => ids('splice'), { timeout: 60_000 }).toEqual(['ropes']);
    expect(box.exists('~/.kiro/skills')).toBe(false);
  });

  it('reads nothing outside its folder, whatever a clone holds', async () => {
    const box = sandbox({ plugin: HARBOUR, home: { 'SKILL.md': 'hidden' } });
    box.ok('convert ../plugin --to kiro --on-demand');
    const served = path.join(box.project, '.plugport/text/on-demand/dist');
    const unit = { kind: 'skill', name: 'out', folder: '../../../../../../../home', description: 'Out.', files: [] };
    writeTree(served, { 'lists/kiro-settings-mcp-json/a.json': { json: { plugin: 'a', units: [unit] } } });
    fs.rmSync(path.join(served, 'skills/harbour/tides/tide.sh'));
    writeTree(served, { 'skills/harbour/tides/tide.sh': { link: path.join(box.home, 'SKILL.md') } });
    const { call } = await serverOf(box, '.kiro/settings/mcp.json');
    expect(await call('get_unit', { unit_id: 'out' })).toMatchObject({ isError: true });
    await expect(call('get_unit', { unit_id: 'tides/tide.sh' })).rejects.toThrow('not a file of the install');
  });
});
