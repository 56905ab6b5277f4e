// npm run dev: builds dist/ again, unminified, whenever a source file changes.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const packages = path.join(import.meta.dirname, '../packages');
let timer;

function build() {
  const { status } = spawnSync(process.execPath, [path.join(import.meta.dirname, 'build.mjs'), '--dev'], {
    stdio: 'inherit',
  });
  console.log(status === 0 ? 'Built dist/. Watching for changes.' : 'The build failed. Watching for changes.');
}

for (const name of fs.readdirSync(packages)) {
  fs.watch(path.join(packages, name, 'src'), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(build, 100);
  });
}
build();
