// The entry point of a pool's Worker in the browser.
import { expose } from 'comlink';
import { EvaluatorHost } from './pool.ts';

expose(new EvaluatorHost());
