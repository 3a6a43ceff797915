// The entry point of a pool's Worker in the browser.

import { EvaluatorHost } from './pool.ts';
import { serve } from './watched.ts';

serve(new EvaluatorHost());
