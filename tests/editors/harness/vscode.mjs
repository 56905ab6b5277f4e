// One chat in the real VS Code, shown in headless Chromium, with a mock as the user's own model. That needs no account.
// Takes `prompt`; `calls`, the model's replies in turn, each `{ name, input }` or null for one that ends a turn;
// `settings`; and `remotePort`, for remote.mjs. Gives `tools`, `requests` (the text of each) and `results` (by call).
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { allText, chatApi, serveModel, setJson, startProgram, until } from '../../clients/harness/product.mjs';
import { env, finish, job, listen, scratch } from './job.mjs';
import { chromium, codeServer, editorsFolder, editorsPath } from './places.mjs';
import { serveRemote } from './remote.mjs';

const { prompt = 'Hello.', calls = [] } = job;
const seen = { tools: [], requests: [], results: [] };
let page;
await finish(chat(), seen, async () => (page ? [await page.innerText('body', { timeout: 10_000 }).catch(String)] : []));

async function chat() {
  if (job.remotePort) await serveRemote(job.remotePort);
  writeProfile((await serveModel(chatApi, { next })).url);
  const typist = await awaitTypist();
  page = await openBrowser(await startServer(typist.address));
  const dialogs = agreeTo(page, '.monaco-dialog-box', /^\s*Trust\s*$/);
  const questions = agreeTo(page, '.interactive-session', /^\s*Allow/);
  await Promise.race([dialogs, questions, typist.done.then(() => turnIsOver(page))]);
}

/** The mock model. Requests without tools are for titles and the like. */
function next({ tools, body, resultOf }) {
  if (tools.length === 0) return undefined;
  const turn = seen.requests.push(allText(body.messages)) - 1;
  if (turn === 0) seen.tools = tools.map(unnumbered);
  for (const index of calls.keys()) seen.results[index] ||= resultOf(`call_${index}`) ?? '';
  const call = calls[turn];
  const name = tools.find((tool) => unnumbered(tool) === call?.name) ?? call?.name;
  return call ? { id: `call_${turn}`, ...call, name } : undefined;
}

/** A server with an entry in two files is `office` or `office2`, by which of them VS Code happens to read first. */
function unnumbered(tool) {
  return tool.replace(/^(mcp_[a-z]+)2_/, '$1_');
}

function writeProfile(modelUrl) {
  const url = `${modelUrl}/v1/chat/completions`;
  const model = { id: 'mock', name: 'Mock', url, toolCalling: true, maxInputTokens: 200_000, maxOutputTokens: 4000 };
  const provider = { name: 'Mock', vendor: 'customendpoint', apiType: 'chat-completions', models: [model] };
  fs.mkdirSync(path.join(scratch, 'User'));
  fs.writeFileSync(path.join(scratch, 'User/chatLanguageModels.json'), JSON.stringify([provider]));
  setJson(path.join(scratch, 'User/settings.json'), {
    'chat.disableAIFeatures': false,
    'workbench.startupEditor': 'none',
    'extensions.autoCheckUpdates': false,
    ...job.settings,
  });
  fs.cpSync(path.join(import.meta.dirname, 'extension'), path.join(scratch, 'extensions/typist'), { recursive: true });
}

/** The extension says when it has sent the prompt, or why it could not. */
async function awaitTypist() {
  let hear;
  const done = new Promise((resolve, reject) => {
    hear = (error) => (error ? reject(new Error(error)) : resolve());
  });
  const address = await listen(async (request, response) => {
    hear(await text(request));
    response.end();
  });
  return { address, done };
}

async function startServer(reportTo) {
  const places = ['--user-data-dir', scratch, '--extensions-dir', path.join(scratch, 'extensions')];
  const quiet = ['telemetry', 'update-check', 'workspace-trust'].map((name) => `--disable-${name}`);
  const server = startProgram(
    'node',
    [codeServer, '--bind-addr', '127.0.0.1:0', '--auth', 'none', ...places, ...quiet],
    {
      cwd: job.home,
      env: { ...env, PATH: editorsPath, PLUGPORT_TEST_JOB: JSON.stringify({ prompt, reportTo }) },
    },
  );
  return until(server, () => /listening on (http:\S+)/.exec(server.stdout)?.[1]);
}

async function openBrowser(address) {
  const playwright = createRequire(path.join(editorsFolder, 'package.json'))('playwright-core');
  const browser = await playwright.chromium.launch({
    executablePath: chromium,
    env: { HOME: scratch, PATH: env.PATH },
    timeout: 0,
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  page.setDefaultTimeout(0);
  await page.goto(`${address}?folder=${encodeURIComponent(job.cwd)}`);
  return page;
}

/** The user trusts the test's servers and allows every call, so whatever is blocked was blocked by a hook. */
async function agreeTo(page, part, hasText) {
  for (;;) await page.locator(`${part} .monaco-button:visible`, { hasText }).last().click();
}

/** A reply gets its buttons when the hooks at Stop have let it end. */
async function turnIsOver(page) {
  await page.waitForSelector('.interactive-response.chat-most-recent-response:not(.chat-response-loading)');
}
