// A command-line client beside remote.mjs. Takes `client`, `remotePort`, and the options of the clients' own `run`.
import path from 'node:path';
import { repository } from '../../clients/harness/places.mjs';
import { startProgram } from '../../clients/harness/product.mjs';
import { job } from './job.mjs';
import { serveRemote } from './remote.mjs';

await serveRemote(job.remotePort);
const args = [path.join(repository, 'tests/clients/harness/session.mjs'), job.client, JSON.stringify(job)];
const { stdout } = await startProgram(process.execPath, args, { env: process.env }).done;
process.stdout.write(stdout, () => process.exit(0));
