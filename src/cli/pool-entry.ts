// The entry point of a pool's thread in Node. It is built beside the command.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { EvaluatorHost } from '../worker/pool.ts';

expose(new EvaluatorHost(), nodeEndpoint(parentPort as MessagePort));
