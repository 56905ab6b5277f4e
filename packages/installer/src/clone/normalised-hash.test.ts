import { expect, test } from 'vitest';
import { likenessToShape, normalisedHashOf } from './normalised-hash.ts';

const skill = (fields, body = 'Go.') => `---\nname: a\n${fields}\n---\n\n${body}\n`;

test.each([
  ['a.sh', 'if a\nthen\n  b >c\nfi\n', 'if a; then\n\tb > c # why\n\nfi\n', 'formatted'],
  ['a.sh', '# why\nif a; then b; fi\n', '# why if a; then b; fi\n', undefined],
  ['a.sh', 'a\nb\n', 'a b\n', undefined],
  ['a.sh', 'grep "rm -rf"\n', 'grep "rm  -rf"\n', undefined],
  ['a.sh', '[ "$a" = b ]\n', '[ "$a"=b ]\n', undefined],
  ['a.sh', "python3 <<'E'\nif a:\n  b\n  c\nE\n", "python3 <<'E'\nif a:\n  b\nc\nE\n", undefined],
  ['a.sh', '#!/bin/bash\na\n', '#!/bin/sh\na\n', undefined],
  ['a.js', "a = {'b': 0.50, c: x => new X}\n", 'a = { b: 0.5, c: (x) => new X() };\n', 'formatted'],
  ['a.js', 'if (!(a && b)) c()\n', 'if ((!a) && b) c()\n', undefined],
  ['a.js', '// why\nexit(2)\n', '// why exit(2)\n', undefined],
  ['a.js', "a('rm -rf')\n", "a('rm-rf')\n", undefined],
  ['a.yml', "a:\n    b: 'c'\n", 'a:\n  b: c\n', 'formatted'],
  ['a.yml', 'a:\n  b: 1\n  c: 2\n', 'a:\n  b: 1\nc: 2\n', undefined],
  ['a.py', 'if a:\n  b\n  c\n', 'if a:\n  b\nc\n', 'similar'],
  ['a.md', skill("description: 'b'\nx: [c,d]"), skill('description:\n  "b"\nx: [c, d]'), 'formatted'],
  ['a.md', skill('tools: Read'), skill('# tools: Read'), undefined],
  ['a.md', skill('tools: Read'), skill('  tools: Read'), undefined],
  ['a.md', skill('tools: Bash(git *)'), skill('tools: Bash, git'), undefined],
  ['a.md', skill('x: 1', '!`ls -a`'), skill('x: 1', '!`ls a`'), undefined],
])('%s: %j as %j is %s', (path, written, found, likeness) => {
  expect(likenessToShape(path, found, normalisedHashOf(path, written))).toBe(likeness);
});
