import { describe, expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { pluginsIn } from '../../../../tests/support/lock.mjs';
import { FULL } from '../../../../tests/support/plugins.ts';
import { hashOfSections } from '../merge/sections.ts';
import { claimKey, emptyLock, installKey } from './model.ts';
import { parseLock } from './parse.ts';
import { formatLock } from './write.ts';

const edit = (box, file, change) => writeTree(box.project, { [file]: change(box.read(file)) });

const hash = (digit) => digit.repeat(32);
const storeOf = (scope) => ({ scope, root: '/p', machine: { home: '/p' } });
const file = (path, more = {}) => ({ type: 'file', path: `/p/${path}`, hash: hash('a'), ...more });
const install = (target, more = {}) => ({
  plugin: 'tide',
  target,
  version: '1.0.0',
  source: { location: { kind: 'folder', path: '/p/tide' } },
  options: {},
  dependencies: [],
  blockFiles: [],
  names: {},
  claims: [],
  ...more,
});

const SECTIONS = ['a', 'b'].map((name) => ({
  component: `rules/${name}`,
  hash: hash(name),
  shape: '123456789',
  length: 5,
}));
const CLAIMS = [
  file('.cursor/skills/go/SKILL.md', { component: 'skills/go', shape: '123456789', isOriginal: true }),
  file('.cursor/skills/go/go.sh', { component: 'skills/go', executable: true }),
  file('.cursor/skills/go/a*b %2A#.md', { component: 'skills/go' }),
  file('.cursor/agents/tide-x.md', { component: 'agents/x' }),
  file('#source'),
  file('.plugport/plugins/tide/1*%', { component: 'files/1*%' }),
  { type: 'link', path: '/p/.cursor/skills/mine', hash: '/else where', component: 'skills/mine' },
  {
    type: 'entry',
    path: '/p/mcp.json',
    at: ['servers', 'a.b'],
    hash: hash('1'),
    component: 'mcp/a.b',
    isOriginal: true,
  },
  ...['Stop', 'PreToolUse'].map((event) => ({
    type: 'entry',
    path: '/p/hooks.json',
    at: [event],
    marker: 'plugport ',
    hook: { event, timeout: 5, digest: '12345678' },
    hash: hash('2'),
  })),
  { type: 'block', path: '/p/AGENTS.md', id: ':fallback', hash: hash('3'), shape: '123456789' },
  { type: 'block', path: '/p/AGENTS.md', id: 'tide', hash: hashOfSections(SECTIONS), sections: SECTIONS },
];

describe.each(['workspace', 'global'])('at %s scope', (scope) => {
  const store = storeOf(scope);
  const at = (dir) => (scope === 'global' ? { dir: `/p/${dir}` } : {});
  const lock = {
    installs: [
      install('cursor', {
        ...at('.cursor'),
        sourceDigests: { rest: '01', 'skills/go': '02' },
        names: { 'skills/go': 'go', 'agents/x': 'tide-x', 'rules/unused': 'unused' },
        claims: CLAIMS,
      }),
      install('codex', {
        ...at('.codex'),
        version: undefined,
        sourceDigests: { rest: '01', 'skills/go': '03' },
        options: { skip: ['hooks'], gitignore: true },
        claims: [{ ...CLAIMS[0], hash: hash('f') }, CLAIMS[1]],
      }),
      install('kiro', { ...at('.kiro'), sourceHash: hash('5'), approved: 'abc', uninstalled: true }),
      install('kiro', { ...at('.kiro'), plugin: 'ebb', dependencies: ['tide'], blockFiles: ['/p/AGENTS.md'] }),
      ...(scope === 'global' ? [install('codex', { ...at('other'), claims: [file('other/a.md')] })] : []),
    ],
    created: ['/p/.gitattributes', '/p/mcp.json'],
    keptFolders: ['/p/.cursor/agents', '/p/unrelated'],
    keptPlaces: [{ file: '/p/mcp.json', at: ['servers'], space: ' ' }],
  };
  const sorted = ({ installs, created, keptFolders, keptPlaces }) => ({
    installs: Object.fromEntries(
      installs.map((each) => [
        installKey(each),
        { ...each, claims: Object.fromEntries(each.claims.map((claim) => [claimKey(claim), claim])) },
      ]),
    ),
    memory: [created.toSorted(), keptFolders.toSorted(), keptPlaces],
  });

  test('a lock reads back as it was written', () => {
    expect(sorted(parseLock(store, formatLock(store, lock)))).toEqual(sorted(lock));
  });

  test('the order of installs and claims does not show', () => {
    const installs = lock.installs.map((each) => ({ ...each, claims: each.claims.toReversed() })).reverse();
    expect(formatLock(store, { ...lock, installs, created: lock.created.toReversed() })).toBe(formatLock(store, lock));
  });

  test('only a project has spacers', () => {
    const { plugins } = JSON.parse(formatLock(store, emptyLock()));
    expect(plugins).toEqual(scope === 'global' ? [] : [...Array(98).keys()]);
  });
});

test("a plugin's source and options are stated once", () => {
  const box = sandbox({ plugin: FULL });
  box.ok('convert ../plugin --to codex,cursor,kiro --skip commands');
  const text = box.read('plugport.lock');
  expect([text.match(/"location"/g), text.match(/"skip"/g)]).toEqual([['"location"'], ['"skip"']]);
  expect(pluginsIn(JSON.parse(text))[0].targets).toEqual({ codex: {}, cursor: {}, kiro: {} });
});

describe('a damaged lock', () => {
  const store = storeOf('workspace');
  const text = formatLock(store, {
    ...emptyLock(),
    installs: [install('cursor', { claims: CLAIMS, sourceDigests: { rest: '01' }, names: { 'agents/x': 'tide-x' } })],
  });

  test.each([
    ['"plugins"', '"other"', 'plugins is missing'],
    ['\n96,', '"96",', 'plugins is missing'],
    ['"tide"', '"../x"', 'plugin is missing'],
    ['"cursor": {}', '', 'targets is missing'],
    ['"cursor": {}', '"cursor": 1', 'a target is missing'],
    ['"cursor": {}', '"a b": {}', 'target is missing'],
    ['"components"', '"other"', 'components is missing'],
    ['"skills/go"', '"go"', 'a component is missing'],
    ['"skills/go"', '"skills/../.."', 'outside its scope'],
    ['*/SKILL.md', '*/*', 'the path .cursor/skills/*/* is'],
    [/qg(?= 123)/, '', 'the line'],
    [/qg executable/, 'qg exec', 'the line'],
    [/(?<="%23source": ")cursor /, '', 'the target of'],
    [/"hash":"\w+"/, '"hash":"abc"', 'hash is missing'],
    ['"for":"cursor",', '', "a claim's targets is"],
    ['"at":["Stop"],', '', 'at is missing'],
    ['"section":5', '"section":-1', "a section's length is"],
    ['"tide-x"', '"../x"', 'a name is missing'],
    ['"#source": "01"', '"#source": 1', 'a digest is missing'],
  ])('with %s as %j is refused', (from, to, message) => {
    expect(() => parseLock(store, text.replace(from, to))).toThrow(message);
  });
});

describe('a block of several rules', () => {
  const installed = () => {
    const rules = { 'rules/a.md': '# A\n\n* one\n* two\n', 'rules/b.md': '# A\n', 'rules/c.md': 'Be *kind*.\n' };
    const box = sandbox({
      plugin: { ...manifest('tide'), ...rules, 'skills/go/SKILL.md': md('name: go\ndescription: Goes') },
    });
    box.ok('convert ../plugin --to codex');
    return box;
  };

  test("is in sync after a formatter's work", () => {
    const box = installed();
    edit(box, 'AGENTS.md', (text) =>
      text.replaceAll('* ', '- ').replace('*kind*', '_kind_').replace('-->\n', '-->\n\n'),
    );
    box.ok('status');
  });

  test.each([
    ['a word is changed', 'two', 'three'],
    ['a line is added between rules', 'Be ', 'Mine.\n\nBe '],
    ['a line is added at the end', '*kind*.', '*kind*.\n\nMine.'],
    ['a rule is taken out', '\n\nBe *kind*.', ''],
    ['a rule is there twice', 'Be *kind*.', '$&\n\n$&'],
  ])('is modified when %s', (_, from, to) => {
    const box = installed();
    edit(box, 'AGENTS.md', (text) => text.replace(from, to));
    expect(box.json('status').installs[0].state).toBe('modified');
    expect(box.json('update').results[0].conflicts).toHaveLength(1);
  });

  test('is rolled back with its sections', () => {
    const box = installed();
    const before = box.snapshot().project;
    edit(box, '../plugin/rules/c.md', () => 'Be quick.\n');
    box.ok('update');
    box.ok('rollback tide');
    expect(box.snapshot().project).toEqual(before);
  });
});
