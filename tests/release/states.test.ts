// An adoption, an on-demand install, instructions and an open rollout branch, as a release left them, open whole.
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { git } from '../support/git.ts';
import { inShop, layOutFleet } from './fleet.ts';
import { placedAt } from './machine.ts';
import { RELEASES } from './releases.ts';
import { idOf } from './states.ts';

const conflictsOf = ({ results }) => results.flatMap(({ conflicts }) => conflicts);

describe.each(RELEASES.filter(({ states }) => states))('release $name', ({ states }) => {
  describe.each(states.projects)('its $name', ({ machine, installs }) => {
    const open = () => {
      const box = sandbox();
      writeTree(box.root, placedAt(machine, box.root));
      return box;
    };

    test('is listed whole, with no file modified or missing, and reading it changes nothing', () => {
      const box = open();
      const before = box.snapshot();
      const status = box.json('status');
      expect(installs.length).toBeGreaterThan(1);
      expect(status.installs.map(idOf).sort()).toEqual([...installs].sort());
      expect(status.installs.flatMap(({ modified, missing }) => [...modified, ...missing])).toEqual([]);
      expect(box.snapshot()).toEqual(before);
    });

    test('is brought in sync by an update without a conflict, and then uninstalls', () => {
      const box = open();
      const updated = box.json('update');
      expect([updated.exitCode, conflictsOf(updated)]).toEqual([0, []]);
      box.ok('status');
      expect(box.json('list').installs.map(idOf)).toEqual(installs);
      for (const scope of new Set(installs.map((id) => id.split(' ').at(-1))))
        expect(conflictsOf(box.json(`uninstall --all --scope ${scope}`))).toEqual([]);
      expect([box.json('list').installs, box.exists('.plugport')]).toEqual([[], false]);
    });
  });

  test('its open rollout branch is carried on, and is current once it is merged', () => {
    const box = sandbox();
    layOutFleet(box, states.fleet);
    const branches = () => inShop(box, 'for-each-ref', '--format=%(refname:short)', 'refs/heads').split('\n');
    const before = branches();
    const [branch] = before.filter((name) => name !== 'main');

    const { exitCode, repositories } = box.json('rollout ../standard/repos.yml --yes');

    expect([exitCode, repositories.map(({ state }) => state), branches()]).toEqual([0, ['proposed'], before]);
    inShop(box, 'update-ref', 'refs/heads/main', branch);
    box.ok('rollout ../standard/repos.yml --check');
    git(box.project, 'clone', path.join(box.root, 'forge/shop.git'), '.');
    box.ok('status');
  });
});
