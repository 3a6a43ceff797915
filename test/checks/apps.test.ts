import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { APP_NAMES, APPS, runtimeOfApp } from '../../src/sim/apps.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { sampleBytes } from '../support/files.ts';
import { avatarWith, misfits, pointAtHair } from './faults.ts';

function findingsFor(app, bytes) {
  const doc = openDocument(bytes);
  return findingsOf(doc, runtimeOfApp(app, doc.rig.version), app).filter(({ rule }) => rule === 'app');
}

it.each(misfits)('says what $app does with $what', ({ app, bytes, key, severity, words }) => {
  expect(findingsFor(app, bytes)).toMatchObject([{ key, severity, message: expect.stringMatching(words) }]);
  expect(findingsOf(openDocument(bytes), 'univrm').filter(({ rule }) => rule === 'app')).toEqual([]);
});

it.each(APP_NAMES)('has nothing to say of the samples that %s opens', (app) => {
  // The capsule across the hips does point at the skirt.
  const isNew = ({ key, values }) => key !== 'app.capsules' || values.names !== 'Hips';
  for (const version of Object.keys(APPS[app].opens))
    expect(findingsFor(app, sampleBytes(version)).filter(isNew)).toEqual([]);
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

it('plays a capsule with no ends in VMagicMirror', () => {
  const { rig } = openDocument(avatarWith('1.0', pointAtHair));
  const tipIn = (app) => simulate(rig, { runtime: runtimeOfApp(app, '1.0'), rate: 60, motion: 'rest' }).solver.tail(0);
  expect(tipIn('mate-engine')[0]).toBeCloseTo(0, 4);
  expect(tipIn('vmagicmirror')[0]).toBeLessThan(-0.02);
});

it.each([
  [
    '0.x',
    'bad-reference.link',
    ['vseeface', 'virtual-motion-capture', 'vmagicmirror'],
    (p) => p.hair.colliderGroups.push(7),
  ],
  [
    '1.0',
    'bad-reference.link',
    ['vseeface', 'virtual-motion-capture', 'vmagicmirror'],
    (p) => p.hair.colliderGroups.push(7),
  ],
  ['0.x', 'bad-reference.root', ['vseeface', 'virtual-motion-capture'], (p) => p.hair.bones.push(-1)],
])('in %s, %s is an error for %j alone', (version, wanted, apps, spoil) => {
  const doc = openDocument(avatarWith(version, spoil));
  const severityIn = (app) =>
    findingsOf(doc, runtimeOfApp(app, version), app).find(({ key }) => key === wanted).severity;
  expect(APP_NAMES.filter((app) => severityIn(app) === 'error')).toEqual(apps);
});

it('takes the far stand-in of an inside collider for no stray, in an app that plays it', () => {
  const bytes = avatarWith('1.0', (p) => {
    p.extend({ sphere: { radius: 0.5, inside: true } });
    Object.assign(p.sphere, { offset: [0, -10_000, 0], radius: 0 });
  });
  expect(findingsOf(openDocument(bytes), 'univrm-0.121', 'vmagicmirror').map(({ key }) => key)).toEqual(['app.shapes']);
});
