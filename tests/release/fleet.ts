// A standard and one repository for `rollout`, on a forge made of folders.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeTree } from '../support/folders.ts';
import { git, remote } from '../support/git.ts';

const OWNER = 'https://git.example.com/acme/';
const STANDARD = {
  '.claude-plugin/plugin.json': { json: { name: 'house' } },
  'rules/secrets.md': 'Never log a secret.\n',
  'hooks/hooks.json': {
    json: {
      hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command: 'echo No. >&2; exit 2' }] }] },
    },
  },
  'repos.yml':
    'host: git.example.com\nforge: none\nowner: acme\nto: [cursor, codex]\nplugins: [house]\nrepositories: [shop]\n',
};

const bareOf = (box, name) => path.join(box.root, 'forge', `${name}.git`);

/** `streams` are the repositories as `exportFleet` gave them. Without them they start fresh. */
export function layOutFleet(box, streams?) {
  const config = [
    '[user]\nname = test\nemail = test@example.com',
    `[url "${pathToFileURL(path.join(box.root, 'forge')).href}/"]\ninsteadOf = ${OWNER}\n`,
  ];
  writeTree(box.home, { '.gitconfig': config.join('\n') });
  for (const [name, tree] of Object.entries({ standard: STANDARD, shop: { 'README.md': 'Ours.\n' } })) {
    const bundle = path.join(box.root, `${name}.bundle`);
    if (streams) fs.writeFileSync(bundle, streams[name], 'base64');
    git(box.root, 'clone', '--bare', streams ? bundle : remote(tree).dir, bareOf(box, name));
  }
  git(box.root, 'clone', bareOf(box, 'standard'), 'standard');
  git(path.join(box.root, 'standard'), 'remote', 'set-url', 'origin', `${OWNER}standard.git`);
}

/** Each repository with all its branches, as text. */
export function exportFleet(box) {
  const bundle = path.join(box.root, 'all.bundle');
  const stream = (name) => {
    git(bareOf(box, name), 'bundle', 'create', bundle, '--all');
    return fs.readFileSync(bundle, 'base64');
  };
  return { standard: stream('standard'), shop: stream('shop') };
}

/** Runs git in the forge's copy of the repository. */
export const inShop = (box, ...args) => git(bareOf(box, 'shop'), ...args);
