import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { APP_NAMES, APPS, runtimeOfApp } from '../../src/sim/apps.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { sampleBytes } from '../support/files.ts';
import { avatarWith, misfits } from './faults.ts';

function findingsFor(app, bytes) {
  const doc = openDocument(bytes);
  return findingsOf(doc, runtimeOfApp(app, doc.rig.version), app).filter(({ rule }) => rule === 'app');
}

it.each(misfits)('says what $app does with $what', ({ app, bytes, key, severity, words }) => {
  expect(findingsFor(app, bytes)).toMatchObject([{ key, severity, message: expect.stringMatching(words) }]);
  expect(findingsOf(openDocument(bytes), 'univrm').filter(({ rule }) => rule === 'app')).toEqual([]);
});

it.each(APP_NAMES)('has nothing to say of the samples that %s opens', (app) => {
  for (const version of Object.keys(APPS[app].opens)) expect(findingsFor(app, sampleBytes(version))).toEqual([]);
});

it('plays a file in VMagicMirror as if it had no limit and no inside collider', () => {
  const posed = (runtime, change) => {
    const simulation = simulate(openDocument(avatarWith('1.0', change)).rig, {
      runtime,
      rate: 60,
      motion: 'shakeHead',
    });
    simulation.seek(30);
    return simulation.pose;
  };
  const both = (parts) =>
    parts.limit({ cone: { angle: 0.01 } }) ?? parts.extend({ sphere: { radius: 0.2, inside: true } });
  expect(posed(runtimeOfApp('vmagicmirror', '1.0'), both)).toEqual(posed('univrm'));
  expect(posed('univrm', both)).not.toEqual(posed('univrm'));
});

it('lists every app in the manual', () => {
  const manual = readFileSync(new URL('../../docs/runtimes.md', import.meta.url), 'utf8');
  for (const name of APP_NAMES) expect(manual).toMatch(new RegExp(`\\| \`${name}\` .*${APPS[name].date}`));
});
