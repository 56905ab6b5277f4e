import path from 'node:path';
import { allText } from '../harness/text.mjs';

const TASK = 'Carry out the delegated task.';

/** What the mock model does: it makes the calls one per request, itself or as a subagent, and records what it is sent. */
export function createScript(driver, { cwd, calls = [], agent }) {
  if (agent && !driver.delegate) throw new Error('This client cannot be made to run a subagent.');
  const steps = calls.map((step) => toCall(driver.tools, step, cwd));
  const main = conversation('main', agent ? driver.delegate(agent, TASK) : steps);
  const child = conversation('child', agent ? [...steps, ...(driver.subagentEnding ?? [])] : []);
  const seen = { ...main.seen, results: [], asides: [], subagent: agent ? child.seen : null };

  let over = false;

  function next(request) {
    if (over) return;
    const text = allText(request.body);
    if (request.tools.length === 0) return void seen.asides.push(text);
    // The parent's requests hold the task too, but only together with the answer to its own first call.
    const inChild = text.includes(TASK) && request.resultOf(callId('main', 0)) === undefined;
    const call = (inChild ? child : main).advance(request, text);
    seen.results = (agent ? child : main).results.slice(0, calls.length);
    if (agent) seen.subagent.report = main.results.join('\n');
    return call;
  }

  function end() {
    over = true;
  }

  return { seen, next, end, isDone: main.isDone, callNames: steps.flatMap((step) => step?.name ?? []) };
}

function conversation(name, calls) {
  const seen = { tools: [], requests: [], sizes: [] };
  const results = [];
  // A step with words of its own is the last reply. After any other, the model is asked once more.
  const lastRequest = calls.length + (calls.at(-1)?.said ? 0 : 1);

  function advance(request, text) {
    const turn = seen.requests.push(text) - 1;
    seen.sizes.push(JSON.stringify(request.body).length);
    if (turn === 0) seen.tools.push(...request.tools);
    else if (turn <= calls.length) results.push(request.resultOf(callId(name, turn - 1)) ?? '');
    return calls[turn] && { id: callId(name, turn), ...calls[turn] };
  }

  return { seen, results, advance, isDone: () => seen.requests.length >= lastRequest };
}

function toCall(tools, step, cwd) {
  if ('stop' in step) return typeof step.stop === 'string' ? { said: step.stop } : undefined;
  if ('skill' in step) return tools.skill?.(step.skill) ?? tools.read(path.resolve(cwd, step.file));
  if ('call' in step) return step.call;
  if ('shell' in step) return tools.shell(step.shell);
  if ('read' in step) return tools.read(path.resolve(cwd, step.read));
  if ('write' in step) return tools.write(path.resolve(cwd, step.write), step.content);
  if ('edit' in step) return tools.edit(path.resolve(cwd, step.edit), step.from, step.to);
  if ('writeAll' in step) return tools.writeAll(step.writeAll.map((file) => path.resolve(cwd, file)));
  if ('mcp' in step) return tools.mcp(...step.mcp);
  throw new Error(`Unknown step: ${JSON.stringify(step)}`);
}

const callId = (name, turn) => `call_${name}_${turn}`;
