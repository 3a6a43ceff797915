// The entry point of a pool's Worker in the browser. Its one message is a port to the Worker that runs the task.
import { EvaluatorHost } from './pool.ts';
import { serve } from './watched.ts';

addEventListener('message', ({ ports: [port] }) => serve(new EvaluatorHost(), port));
