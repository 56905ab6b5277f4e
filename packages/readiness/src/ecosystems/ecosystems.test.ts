import { expect, test } from 'vitest';
import { assess, CI, json, SHOP, workflow } from '../../../../tests/support/repositories.ts';

const JUDGED = ['build-script', 'test-script', 'lint-config', 'format-config', 'typecheck-config', 'lockfile'];
const GO = {
  'go.mod': 'module example.com/tide\n\ngo 1.23\n',
  'tide.go': 'package tide\n\nfunc High() int { return 1 }\n',
  'tide_test.go': 'package tide\n\nfunc TestHigh(t *testing.T) {}\n',
};
const PYTHON = {
  'pyproject.toml':
    '[project]\nname = "tide"\ndependencies = ["fastapi"]\n[dependency-groups]\ndev = ["pytest", "ruff"]\n[tool.ruff.format]\nquote-style = "single"\n[tool.ruff.lint]\nselect = ["E"]\n[tool.mypy]\nstrict = true\n',
  'uv.lock': 'version = 1\nrequires-python = ">=3.12"\n',
  'tide/app.py': 'app = FastAPI()\n',
  'tests/test_app.py': 'def test_app():\n    assert app\n',
};
const below = (folder, tree) =>
  Object.fromEntries(Object.entries(tree).map(([file, text]) => [`${folder}/${file}`, text]));

const CASES = {
  JavaScript: [
    SHOP,
    'pass pass pass pass pass pass',
    { setup: 'pnpm install', build: 'pnpm run build', test: 'pnpm test', lint: 'pnpm lint', format: 'pnpm run format' },
  ],
  'a plain JavaScript library that keeps no lock file': [
    {
      'package.json': json({ name: 'knot', files: ['index.js'], scripts: { test: 'node --test' } }),
      '.npmrc': 'package-lock=false\n',
      'index.js': 'exports.tie = () => 1;\n',
    },
    'skip pass fail fail fail skip',
    { setup: 'npm install', test: 'npm test' },
  ],
  Python: [
    { ...PYTHON, [CI]: workflow('uv sync --locked', 'uv run mypy tide') },
    'skip pass pass pass pass pass',
    {
      setup: 'uv sync --locked',
      test: 'uv run pytest',
      lint: 'uv run ruff check .',
      format: 'uv run ruff format .',
      typecheck: 'uv run mypy tide',
    },
  ],
  Go: [
    { ...GO, [CI]: workflow('go vet ./...', 'go test -race ./...') },
    'pass pass pass pass pass skip',
    {
      setup: 'go mod download',
      build: 'go build ./...',
      test: 'go test -race ./...',
      lint: 'go vet ./...',
      format: 'gofmt -w .',
    },
  ],
  'a Rust workspace': [
    {
      'Cargo.toml': '[workspace]\nmembers = ["crates/*"]\n',
      'Cargo.lock': 'version = 4\n[[package]]\nname = "core"\n',
      'crates/core/Cargo.toml': '[package]\nname = "core"\n',
      'crates/core/src/lib.rs': 'pub fn one() {}\n#[test]\nfn works() {}\n',
      'crates/cli/Cargo.toml': '[package]\nname = "cli"\n',
      'crates/cli/src/main.rs': 'fn main() {}\n',
      [CI]: workflow('cargo clippy --all-targets -- -D warnings', 'cargo fmt --check'),
    },
    'pass pass pass pass pass pass',
    {
      build: 'cargo build --workspace',
      test: 'cargo test --workspace',
      lint: 'cargo clippy --all-targets -- -D warnings',
      format: 'cargo fmt --all',
    },
  ],
  Gradle: [
    {
      'settings.gradle.kts': 'include("core")\n',
      gradlew: '#!/bin/sh\nexec java -jar gradle-wrapper.jar\n',
      'core/build.gradle.kts': 'plugins { checkstyle; id("com.diffplug.spotless") }\n',
      'build.gradle.kts': 'plugins { id("com.diffplug.spotless") }\n',
      'core/src/main/java/com/example/Tide.java': 'class Tide {}\n',
      'core/src/test/java/com/example/TideTest.java': 'class TideTest { @Test void high() {} }\n',
    },
    'pass pass pass pass pass skip',
    { build: './gradlew build', test: './gradlew test', format: './gradlew spotlessApply' },
  ],
  'Maven without tests': [
    {
      'pom.xml': '<project><!-- checkstyle --><artifactId>tide</artifactId></project>',
      'src/main/java/Tide.java': 'class Tide {}\n',
    },
    'pass fail fail fail pass skip',
    { build: 'mvn verify' },
  ],
  '.NET': [
    {
      'Tide.sln': 'Project("{F}") = "Tide", "src\\Tide\\Tide.csproj"\n',
      'Tide.Web.slnf': '{ "solution": { "path": "Tide.sln" } }',
      'Directory.Build.props': '<Project><AnalysisMode>All</AnalysisMode></Project>',
      '.editorconfig': '[*.cs]\ncsharp_prefer_braces = true\n',
      'src/Tide/Tide.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
      'src/Tide/Tide.cs': 'class Tide {}\n',
      'test/Tide.Tests/Tide.Tests.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
      'test/Tide.Tests/TideTests.cs': 'class TideTests { [Fact] void High() {} }\n',
    },
    'pass pass pass pass pass skip',
    {
      setup: 'dotnet restore Tide.sln',
      build: 'dotnet build Tide.sln',
      test: 'dotnet test Tide.sln',
      format: 'dotnet format Tide.sln',
    },
  ],
  'a Ruby gem': [
    {
      Gemfile: "gemspec\ngem 'rspec'\ngem 'rubocop'\n",
      'tide.gemspec': "Gem::Specification.new { |s| s.name = 'tide' }\n",
      '.rubocop.yml': 'AllCops:\n  NewCops: enable\n',
      'lib/tide.rb': 'module Tide; end\n',
      'spec/tide_spec.rb': "describe Tide do\n  it('rises') {}\nend\n",
    },
    'pass pass pass pass skip skip',
    {
      setup: 'bundle install',
      test: 'bundle exec rspec',
      lint: 'bundle exec rubocop',
      format: 'bundle exec rubocop -a',
    },
  ],
  'a PHP application without its lock file': [
    {
      'composer.json': json({
        type: 'project',
        require: { 'laravel/framework': '^11' },
        scripts: { test: 'phpunit', analyse: 'phpstan', format: 'pint' },
      }),
      'app/Tide.php': '<?php class Tide {}\n',
    },
    'skip pass pass pass pass fail',
    { setup: 'composer install', test: 'composer test', format: 'composer format', typecheck: 'composer analyse' },
  ],
};

test.each(Object.keys(CASES))('%s is judged by purpose', async (name) => {
  const [tree, verdicts, commands] = CASES[name];
  const { statuses, runs } = await assess(tree);
  expect(JUDGED.map((id) => statuses[id]).join(' ')).toBe(verdicts);
  expect(runs).toEqual(commands);
});

test.each([
  ['Makefile', 'FLAGS := -v\ntest: unit\nunit:\n\t@./check --all\n', 'make test'],
  ['justfile', 'test filter="a:b":\n    ./check {{filter}}\n', 'just test'],
  ['Taskfile.yml', 'tasks:\n  test:\n    cmds:\n      - task: unit\n  unit: ./check\n', 'task test'],
  ['mise.toml', '[tasks.test]\nrun = ["./check"]\n', 'mise run test'],
])('a task in a %s comes before the toolchain', async (file, text, command) => {
  expect((await assess({ ...GO, [file]: text })).runs.test).toBe(command);
});

test.each([
  ['.gitlab-ci.yml', 'test:\n  script:\n    - !reference [.setup, script]\n    - go test ./...\n'],
  ['.circleci/config.yml', 'jobs:\n  test:\n    steps:\n      - run:\n          command: go test ./...\n'],
  ['azure-pipelines.yml', 'steps:\n  - script: go test ./...\n'],
  ['Jenkinsfile', "pipeline { steps { sh 'go test ./...' } }\n"],
])('%s counts as CI, and confirms a command', async (file, text) => {
  const { checks, commands } = await assess({ ...GO, [file]: text });
  expect([checks['ci-config'].evidence, checks['ci-tests'].evidence]).toEqual([[file], [file]]);
  expect(commands.find(({ purpose }) => purpose === 'test').confirmedBy).toBe(file);
});

test('a monorepo may mix ecosystems, and its fixtures are no apps', async () => {
  const report = await assess(
    {
      ...below('services/api', PYTHON),
      ...below('services/tide', GO),
      'web/package.json': json({ name: 'web', scripts: { build: 'vite build' }, dependencies: { react: '^19' } }),
      'web/src/app.tsx': 'export const App = () => null;\n',
      'web/AGENTS.md': 'Components hold no state of their own.\n',
      'services/tide/testdata/broken/go.mod': 'module broken\n',
      [CI]: workflow(['services/api', 'uv run pytest']),
    },
    { perArea: true },
  );
  expect(report.apps.map(({ ecosystem }) => ecosystem).sort()).toEqual(['go', 'javascript', 'python']);
  expect(report.frameworks.sort()).toEqual(['fastapi', 'react']);
  expect(report.checks['test-script']).toMatchObject({
    status: 'fail',
    appSummary: { passed: 2, total: 3 },
    appFailures: ['web'],
  });
  expect(report.runs).toMatchObject({
    'services/api test': 'uv run pytest',
    'services/tide test': 'go test ./...',
    'web build': 'npm run build',
  });
  expect(
    report.areaReports.map(({ area, criteria }) => `${area.name} ${criteria.map(({ status }) => status)}`).sort(),
  ).toEqual(['api fail,skip,pass,fail', 'tide fail,pass,pass,fail', 'web fail,pass,fail,pass']);
});

test("a workspace's test script covers its members, unless it only calls theirs", async () => {
  const member = (name, scripts) => ({
    [`packages/${name}/package.json`]: json({ name, scripts }),
    [`packages/${name}/src/a.js`]: 'export const a = 1;\n',
  });
  const workspace = (script) => ({
    'package.json': json({ workspaces: ['packages/*'], scripts: { test: script } }),
    ...member('a', { test: 'jest' }),
    ...member('b', {}),
  });
  expect((await assess(workspace('vitest run'))).checks['test-script'].appSummary).toEqual({ passed: 2, total: 2 });
  expect((await assess(workspace('turbo run test'))).checks['test-script'].appFailures).toEqual(['b']);
});

test.each([
  [
    'a bracket further left than YAML allows',
    'jobs:\n  a:\n    os: [\n      linux\n    ]\n    steps:\n      - run: go test ./...\n',
    'pass',
  ],
  ['a tool that is only installed', workflow('go install gotest.tools/gotestsum@latest'), 'fail'],
])('ci-tests with %s', async (_, text, status) => {
  const report = await assess({ ...GO, [CI]: text });
  expect([report.statuses['ci-tests'], report.faults]).toEqual([status, []]);
});

test.each([
  ['bash .ci/run', '.ci/run'],
  ['tools/verify --all', 'tools/verify'],
  ['./check', 'check'],
])('CI is followed into the shell script of "%s"', async (command, file) => {
  const statusWith = async (script) =>
    (await assess({ ...GO, [CI]: workflow(command), [file]: `#!/usr/bin/env bash\n${script}\n` })).statuses['ci-tests'];
  expect([await statusWith('go test ./...'), await statusWith('go build ./...')]).toEqual(['pass', 'fail']);
});

test("CI is followed into the members' scripts, and an action's commit is no tool", async () => {
  const tree = {
    'package.json': json({ workspaces: ['a'], scripts: { verify: 'turbo run unit' } }),
    'a/package.json': json({ scripts: { unit: 'vitest run' } }),
    [CI]: `${workflow('npm run verify')}      - uses: some/action@c8\n`,
  };
  expect((await assess(tree)).statuses).toMatchObject({ 'ci-tests': 'pass', 'test-coverage': 'fail' });
});

test("a library's trial app, and a manifest that only installs tools, are no apps", async () => {
  const [gem] = CASES['a Ruby gem'];
  const report = await assess({
    ...gem,
    'trial/Gemfile': "gem 'rails'\n",
    'trial/app.rb': 'run App\n',
    'package.json': json({ devDependencies: { docsify: '4' } }),
  });
  expect(report.apps.map(({ path }) => path)).toEqual([report.repoPath]);
  expect(report.statuses).toMatchObject({ 'test-script': 'pass', lockfile: 'skip', observability: 'skip' });
});
