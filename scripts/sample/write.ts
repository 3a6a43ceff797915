import { mkdirSync, writeFileSync } from 'node:fs';
import { buildSample } from './index.ts';

const folder = new URL('../../public/', import.meta.url);

mkdirSync(folder, { recursive: true });
writeFileSync(new URL('sample.vrm', folder), buildSample('1.0'));
writeFileSync(new URL('sample-0.vrm', folder), buildSample('0.x'));
