// The same in a thread, so that a test can wait for it without `await`.
import { runAsWorker } from 'synckit';
import { runInProcess } from './in-process.mjs';

runAsWorker(runInProcess);
