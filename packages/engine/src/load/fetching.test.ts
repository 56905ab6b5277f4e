import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { tempFolder, writeTree } from '../../../../tests/support/folders.ts';
import { filesWith, forge, namesIn, site, skillsAt } from '../../../../tests/support/forge.ts';
import { git } from '../../../../tests/support/git.ts';
import { inFolder, marketplace, small } from '../../../../tests/support/plugins.ts';
import { zipOf } from '../../../../tests/support/zip.ts';

const skills = (box) => namesIn(box, '.cursor/skills');
const locations = (box) => box.json('list').installs.map(({ source }) => source.entryLocation ?? source.location);
const tarOf = (tree) => execFileSync('tar', ['-cz', 'package'], { cwd: tempFolder(inFolder('package', tree)) });

describe("a page's address", () => {
  test.each([
    ['github.com/o/r', 'https://github.com/o/r/tree/feat/x/plugins/p'],
    ['github.com/o/r', 'https://github.com/o/r/blob/feat/x/plugins/p/.claude-plugin/plugin.json#L2'],
    ['github.com/o/r', 'https://raw.githubusercontent.com/o/r/refs/heads/feat/x/plugins/p/README.md'],
    ['code.example.com/o/r', 'https://code.example.com/o/r/tree/feat/x/plugins/p'],
    ['code.example.com/g/sub/r', 'https://code.example.com/g/sub/r/-/tree/feat/x/plugins/p?ref_type=heads'],
    ['bitbucket.org/o/r', 'https://bitbucket.org/o/r/src/feat/x/plugins/p/'],
    [
      'code.example.com/scm/o/r.git',
      'https://code.example.com/projects/O/repos/r/browse/plugins/p?at=refs%2Fheads%2Ffeat%2Fx',
    ],
    ['dev.azure.com/o/p/_git/r', 'https://dev.azure.com/o/p/_git/r?path=/plugins/p&version=GBfeat/x'],
  ])('%s at %s', (place, address) => {
    const hosts = forge();
    const repo = hosts.add(place, { 'README.md': 'Nothing on main' });
    git(repo.dir, 'tag', 'feat');
    git(repo.dir, 'switch', '-c', 'feat/x');
    const commit = repo.commit(inFolder('plugins/p', { ...small('p'), 'README.md': 'About' }));
    git(repo.dir, 'switch', 'main');
    const box = sandbox({ home: hosts.home });
    expect(box.json(`install ${address} --to cursor`).results[0].source.location).toEqual({
      kind: 'git',
      url: `https://${place}`,
      ref: 'feat/x',
      path: 'plugins/p',
      commit,
    });
  });

  test('may end in a heading of the README, but not in a mistyped branch', () => {
    const hosts = forge();
    hosts.add('github.com/o/r', { ...small('p'), 'README.md': '# P\n\n## Quick start\n' });
    const box = sandbox({ home: hosts.home });
    const codes = ['quick-start', 'quick-stat'].map((anchor) => box.run(`list https://github.com/o/r#${anchor}`).code);
    expect(codes).toEqual([0, 3]);
  });
});

describe('git', () => {
  test('SSH is tried where https fails, for a teammate too, and the error names both', () => {
    const hosts = forge();
    hosts.addOverSsh('github.com:o/private.git', small('p'));
    const mine = sandbox({ home: hosts.home });
    mine.ok('install o/private --to cursor');
    const theirs = sandbox({ home: hosts.home, project: { 'plugport.lock': mine.read('plugport.lock') } });
    theirs.ok('install');
    expect([skills(theirs), locations(theirs)[0].url]).toEqual([['p-go'], 'https://github.com/o/private.git']);
    expect(mine.run('install o/gone --to cursor')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('Over SSH:'),
    });
  });

  test('a branch comes before a tag of its name, and a tag may start with @', () => {
    const hosts = forge();
    const repo = hosts.add('github.com/o/r.git', small('p'));
    for (const tag of ['v1', '@scope/pkg@1.0.0']) git(repo.dir, 'tag', tag);
    const newer = repo.commit({ 'commands/more.md': 'More' });
    git(repo.dir, 'branch', 'v1');
    const box = sandbox({ home: hosts.home });
    const commitAt = (address) =>
      box.json(`install ${address} --to cursor --dry-run`).results[0].source.location.commit;
    expect(['o/r#v1', 'o/r@v1', 'o/r#@scope/pkg@1.0.0'].map(commitAt)).toEqual([newer, newer, repo.first]);
  });

  /** Commits submodules, each as `[path, url, commit]`. */
  const addSubmodules = (repo, ...submodules) => {
    const entries = submodules.map(([place, url]) => `[submodule "${place}"]\n\tpath = ${place}\n\turl = ${url}\n`);
    writeTree(repo.dir, { '.gitmodules': entries.join('') });
    git(repo.dir, 'add', '.gitmodules');
    for (const [place, , commit] of submodules)
      git(repo.dir, 'update-index', '--add', '--cacheinfo', `160000,${commit},${place}`);
    git(repo.dir, 'commit', '-m', 'submodules');
  };

  test('submodules arrive at their pinned commits, and one that cannot be had is a loss', () => {
    const hosts = forge();
    const inner = hosts.add('github.com/o/inner.git', { 'SKILL.md': md('description: d', 'Pinned') });
    inner.commit({ 'SKILL.md': md('description: d', 'Later') });
    const repo = hosts.add('github.com/o/r.git', { ...manifest('p'), 'skills/linked': { link: '../vendor/v' } });
    const other = hosts.add('github.com/o/other.git', { 'SKILL.md': md('description: other') });
    addSubmodules(
      repo,
      ['skills/a', '../inner.git', inner.first],
      ['vendor/v', 'https://github.com/o/other.git', other.first],
      ['skills/gone', '../gone.git', inner.first],
    );
    const box = sandbox({ home: hosts.home });
    expect(box.run('install o/r --to cursor --strict').code).toBe(1);
    expect(filesWith(box.json('install o/r --to cursor'), 'content-missing')).toEqual(['skills/gone']);
    expect([skills(box), box.read('.cursor/skills/a/SKILL.md')]).toEqual([
      ['a', 'linked'],
      expect.stringContaining('Pinned'),
    ]);
  });

  test("a marketplace's entry may be a submodule, and the other entries' are not fetched", () => {
    const hosts = forge();
    const inner = hosts.add('github.com/o/inner.git', small('a'));
    const repo = hosts.add(
      'github.com/o/r.git',
      marketplace(
        'm',
        ['a', 'b'].map((name) => ({ name, source: `./${name}` })),
      ),
    );
    addSubmodules(repo, ['a', '../inner.git', inner.first], ['b', '../gone.git', inner.first]);
    const box = sandbox({ home: hosts.home });
    expect([box.json('install o/r --plugin a --to cursor --strict').notices, skills(box)]).toEqual([[], ['a-go']]);
  });

  test('an LFS file is a loss without git-lfs, and arrives once that is set up', () => {
    const hosts = forge();
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 7\n`;
    hosts.add('github.com/o/r.git', {
      ...skillsAt('skills/a'),
      'skills/a/x.bin': pointer,
      '.gitattributes': '*.bin filter=lfs\n',
    });
    // Like the real one, it needs the repository's remote. It comes first on the PATH, so a real one plays no part.
    const lfs = (script) => ({ 'bin/git-lfs': { text: `#!/bin/sh\n${script}\n`, mode: 0o755 } });
    const box = sandbox({ home: { ...hosts.home, ...lfs('exit 1') } });
    const options = { env: { PATH: `${box.home}/bin:${box.env.PATH}` } };
    expect(box.run('install o/r --to cursor --strict', options).code).toBe(1);
    expect(filesWith(box.json('install o/r --to cursor', options), 'content-missing')).toEqual(['skills/a/x.bin']);
    const filter = '[filter "lfs"]\n\tsmudge = "cat >/dev/null; git config remote.origin.url"\n\trequired = true\n';
    writeTree(box.home, { '.gitconfig': hosts.home['.gitconfig'] + filter });
    box.ok('update --strict', options);
    expect(box.read('.cursor/skills/a/x.bin')).toBe('https://github.com/o/r.git\n');
  });

  test('links are followed where git writes them as plain files, in a clone too', () => {
    const hosts = forge();
    const repo = hosts.add('github.com/o/r.git', {
      ...manifest('p'),
      ...skillsAt('lib/a'),
      'lib/a/notes.md': { link: '../notes.md' },
      'lib/notes.md': 'Notes',
      'skills/a': { link: '../lib/a' },
      'skills/out': { link: '../../elsewhere' },
    });
    const box = sandbox({ home: { '.gitconfig': `${hosts.home['.gitconfig']}[core]\n\tsymlinks = false\n` } });
    expect(filesWith(box.json('install o/r --to cursor'), 'file-left-out')).toEqual(['skills/out']);
    expect(box.read('.cursor/skills/a/notes.md')).toBe('Notes');
    git(box.root, 'clone', '-c', 'core.symlinks=false', repo.dir, 'clone');
    expect(box.json('list ../clone').plugins[0].components).toEqual(['skills/a']);
  });

  test("a marketplace's renames are followed", () => {
    const hosts = forge();
    const listing = (name, renames) => ({
      '.claude-plugin/marketplace.json': { json: { name: 'm', renames, plugins: [{ name, source: './p' }] } },
      ...inFolder('p', manifest(name)),
    });
    const repo = hosts.add('github.com/o/r.git', { ...listing('old'), 'p/commands/go.md': 'Go' });
    const box = sandbox({ home: hosts.home });
    box.ok('install o/r --to cursor');
    repo.commit(listing('new', { old: 'between', between: 'new' }));
    expect(box.json('update').notices).toEqual(['new replaces old.']);
    box.ok('install o/r --plugin old --to cursor');
    expect([box.json('list').installs.map(({ plugin }) => plugin), skills(box)]).toEqual([['new'], ['go']]);
  });
});

test('npm chooses the version for a range: latest, and neither a beta nor a deprecated one', async () => {
  const pages = {};
  const registry = await site(pages);
  const versions = ['1.0.0', '1.1.0', '2.0.0-beta.1', '2.0.0', '2.1.0'].map((version) => {
    pages[`/${version}.tgz`] = tarOf({ ...small('p'), 'package.json': { json: { name: 'p', version } } });
    const deprecated = version === '2.1.0' ? 'broken' : undefined;
    return [version, { name: 'p', version, deprecated, dist: { tarball: `${registry}/${version}.tgz` } }];
  });
  pages['/p'] = JSON.stringify({ name: 'p', 'dist-tags': { latest: '1.0.0' }, versions: Object.fromEntries(versions) });
  const box = sandbox({ home: { '.npmrc': `registry=${registry}\n` } });
  const chosen = [];
  for (const range of ['^1.0.0', '^2.0.0-beta.1']) {
    expect(await box.start(`install npm:p@${range} --to cursor`)).toMatchObject({ code: 0 });
    chosen.push(locations(box)[0].version);
  }
  expect(chosen).toEqual(['1.0.0', '2.0.0']);
});

describe('downloads', () => {
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const packed = {
    'p-1.0/skills/a/SKILL.md': md('description: d'),
    'p-1.0/skills/a/run.sh': { text: 'echo', mode: 0o755 },
  };

  test('a marketplace at a plain URL, with archives that are held to their hashes', async () => {
    const pages = { '/p.zip': zipOf(packed) };
    const url = await site(pages);
    const entry = (name, hash) => ({ name, source: { source: 'archive', url: `${url}/p.zip`, sha256: hash } });
    const plugins = [entry('good', sha256(pages['/p.zip'])), entry('bad', sha256('other'))];
    pages['/marketplace.json'] = JSON.stringify({ name: 'm', plugins });
    const box = sandbox();
    expect(await box.start(`install ${url}/marketplace.json --plugin good --to cursor`)).toMatchObject({ code: 0 });
    expect(fs.statSync(path.join(box.project, '.cursor/skills/a/run.sh')).mode & 0o100).toBe(0o100);
    expect(await box.start(`install ${url}/marketplace.json --plugin bad --to cursor`)).toMatchObject({
      code: 2,
      output: expect.stringContaining('is not what was pinned'),
    });
  });

  test('a SKILL.md is pinned: a restore refuses a changed one, and update takes it', async () => {
    const pages = { '/docs/skill.md': md('name: docs\ndescription: d', 'First') };
    const url = await site(pages);
    const mine = sandbox();
    expect(await mine.start(`install ${url}/docs/skill.md --to cursor`)).toMatchObject({ code: 0 });
    pages['/docs/skill.md'] = md('name: docs\ndescription: d', 'Second');
    const theirs = sandbox({ project: { 'plugport.lock': mine.read('plugport.lock') } });
    const codes = [];
    for (const [box, words] of [
      [mine, 'install'],
      [mine, 'status --remote'],
      [theirs, 'install'],
      [theirs, 'update'],
    ])
      codes.push((await box.start(words)).code);
    expect([codes, theirs.read('.cursor/skills/docs/SKILL.md')]).toEqual([
      [0, 1, 2, 0],
      expect.stringContaining('Second'),
    ]);
  });

  test.each([
    ['skills', { files: ['SKILL.md', 'refs/x.md'] }],
    ['agent-skills', { type: 'archive', url: 'a.zip' }],
  ])("a site's .well-known/%s", async (folder, entry) => {
    const files = { 'SKILL.md': md('description: d'), 'refs/x.md': 'X' };
    const url = await site({
      '/guide': '<!doctype html>',
      ...inFolder(`/.well-known/${folder}`, {
        'index.json': JSON.stringify({ skills: [{ name: 'a', ...entry }] }),
        'a.zip': zipOf(files),
        ...inFolder('a', files),
      }),
    });
    const box = sandbox();
    expect(await box.start(`install ${url}/guide --to cursor`)).toMatchObject({ code: 0 });
    expect(box.read('.cursor/skills/a/refs/x.md')).toBe('X');
  });

  test("a site's skills are found whatever language git would speak", async () => {
    const url = await site(
      inFolder('/.well-known/skills', {
        'index.json': '{"skills":[{"name":"a"}]}',
        'a/SKILL.md': md('description: d'),
      }),
    );
    // It stands for a git with German messages, which not every machine has.
    const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
    const text = `#!/bin/sh\n[ "$LANGUAGE" = de ] || exec ${real} "$@"\necho "Schwerwiegend: nicht gefunden" >&2; exit 128\n`;
    const box = sandbox();
    const env = { LANGUAGE: 'de', PATH: `${tempFolder({ git: { text, mode: 0o755 } })}:${box.env.PATH}` };
    expect(await box.start(`install ${url} --to cursor`, { env })).toMatchObject({ code: 0 });
    expect(skills(box)).toEqual(['a']);
  });

  test('an archive on this machine, but not one that is broken or leaves its folder', () => {
    const archives = {
      'p.skill': zipOf(packed),
      'q.tgz': tarOf(small('q')),
      'out.zip': zipOf({ '../x': 'X' }),
      'cut.zip': zipOf(packed).subarray(0, 90),
    };
    const box = sandbox({ plugin: archives });
    expect(Object.keys(archives).map((name) => box.run(`convert ../plugin/${name} --to cursor`).code)).toEqual([
      0, 0, 2, 2,
    ]);
    expect([skills(box), box.run('status').code]).toEqual([['a', 'q-go'], 0]);
  });

  test.each(['.DS_Store', '._p', '__MACOSX/p/._a'])("an archive's one folder is found beside macOS's %s", (litter) => {
    const box = sandbox({ plugin: { 'p.zip': zipOf({ 'p/skills/a/SKILL.md': md('description: d'), [litter]: 'x' }) } });
    box.ok('convert ../plugin/p.zip --to cursor');
    expect(skills(box)).toEqual(['a']);
  });

  test('a gzip file that holds too much is refused before anything is unpacked', () => {
    // Gzip members follow one another, so this is 510 MB.
    const box = sandbox({ plugin: { 'big.tgz': Buffer.concat(Array(51).fill(gzipSync(Buffer.alloc(10 << 20)))) } });
    const { code, output } = box.run('convert ../plugin/big.tgz --to cursor');
    expect([code, output]).toEqual([2, expect.stringMatching(/big.tgz cannot be unpacked: it holds more than 500 MB/)]);
  });
});
