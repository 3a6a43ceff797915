// Each file is a list of tokens, so the text that an edit should give is that list with some tokens replaced.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { NUMBER_KEYS, settingsOf } from '../../src/vrm/rig.ts';
import { packGlb, sameBytes, unpackGlb } from '../support/files.ts';
import { exported } from '../support/tuned-avatars.ts';

type Token = string | { old: string; next: string };

/** Texts have one character a byte. */
const utf8 = (text: string) => Buffer.from(text).toString('latin1');
const joined = (open: string, members: Token[][], close: string) => [
  open,
  ...members.flatMap((member, i) => (i > 0 ? [',', ...member] : member)),
  close,
];
const list = (items: Token[][]) => joined('[', items, ']');
const object = (fields: [string, Token[]][]) =>
  joined(
    '{',
    fields.map(([key, value]) => [`"${key}"`, ':', ...value]),
    '}',
  );

const blank = fc.constantFrom('', '', ' ', '\n  ', '\r\n\t');
const spelling = fc.constantFrom(
  '0.5',
  '0.50',
  '5e-1',
  '1E+0',
  '1.0',
  '-0',
  '0.0',
  '0.400000005960464478',
  '1e999',
  '"0.5"',
  'null',
);
const ESCAPES = ['\\"', '\\\\', '\\/', '\\u9aea', '\\ud83d', '\\n', '}', ']', ',', ':', '//', '/*'];
const INVALID_UTF8 = ['\xff', '\x80', '\x85', '\xe3\x81', '\xc0\xaf', '\x94\xaf'];
const words = fc.string({
  unit: fc.constantFrom('a', utf8('髪'), utf8('🎀'), utf8('\u2028'), ...ESCAPES, ...INVALID_UTF8),
  maxLength: 5,
});

const { noise } = fc.letrec<{ noise: Token[] }>((tie) => ({
  noise: fc.oneof(
    { maxDepth: 2 },
    fc
      .oneof(
        spelling,
        words.map((text) => `"${text}"`),
        fc.constant('12345678901234567890'),
      )
      .map((token) => [token]),
    fc.array(tie('noise'), { maxLength: 3 }).map(list),
    fc.array(fc.tuple(fc.constantFrom('dragForce', '__proto__', '7'), tie('noise')), { maxLength: 3 }).map(object),
  ),
}));
const strangers = fc.array(
  fc.tuple(fc.oneof(fc.constantFrom('extras', '__proto__', 'constructor', '2', '1'), words), noise),
  { maxLength: 2 },
);

const field = fc.record({
  old: spelling,
  next: fc.option(fc.double({ min: 2, max: 1e30, noNaN: true }), { freq: 2, nil: undefined }),
  repeated: fc.boolean(),
  escaped: fc.boolean(),
});
const holder = fc.record({ fields: fc.tuple(field, field, field, field), before: strangers, after: strangers });
const chunk = fc.record({ type: fc.constantFrom('BIN\0', 'XTRA', 'JSON'), data: fc.uint8Array() });
const file = fc.record({
  holders: fc.array(holder, { minLength: 1, maxLength: 3 }),
  decoy: noise,
  around: strangers,
  blanks: fc.array(blank, { minLength: 1, maxLength: 7 }),
  chunks: fc.array(chunk, { maxLength: 3 }),
});

function holderTokens({ fields, before, after }, own: [string, Token[]], keys: readonly string[]) {
  const stored = fields.flatMap(({ old, next, repeated, escaped }, i) => {
    const key = escaped ? keys[i].replace('i', '\\u0069') : keys[i];
    return [...(repeated ? [[keys[i], ['9']]] : []), [key, [next === undefined ? old : { old, next: String(next) }]]];
  });
  return object([...before, own, ...stored, ...after]);
}

const extensionOf = {
  '1.0': (holders) => {
    const joints = holders.map((one) => list([holderTokens(one, ['node', ['0']], NUMBER_KEYS), ['{"node":1}']]));
    return object([['VRMC_springBone', object([['springs', list(joints.map((pair) => object([['joints', pair]])))]])]]);
  },
  '0.x': (holders) => {
    const groups = holders.map((one) =>
      holderTokens(one, ['bones', ['[0.0]']], ['stiffiness', ...NUMBER_KEYS.slice(1)]),
    );
    return object([['VRM', object([['secondaryAnimation', object([['boneGroups', list(groups)]])]])]]);
  },
};

it.each(['1.0', '0.x'] as const)(
  'changes only the edited characters of a VRM %s file, however it is written',
  (version) => {
    const property = fc.property(file, ({ holders, decoy, around, blanks, chunks }) => {
      const tokens = object([
        ['extensions', decoy],
        ['nodes', ['[{"children":[1]},{}]']],
        ['extensions', extensionOf[version](holders)],
        ...around,
      ]);
      const textOf = (state: 'old' | 'next') =>
        ['', ...tokens]
          .map((token, i) => (typeof token === 'string' ? token : token[state]) + blanks[i % blanks.length])
          .join('');
      const bytes = packGlb(Buffer.from(textOf('old'), 'latin1'), chunks);
      const doc = openDocument(bytes);
      expect(sameBytes(exported(doc), bytes)).toBe(true);

      const valuesOf = ({ fields }) =>
        fields.flatMap(({ next }, i) => (next === undefined ? [] : [[NUMBER_KEYS[i], next]]));
      const edited = setValues(
        doc,
        settingsOf(doc.rig.chains).map((one, i) => [one, Object.fromEntries(valuesOf(holders[i]))]),
      );
      const result = unpackGlb(exported(edited));
      expect(result.text).toBe(textOf('next').replace(/ +$/, ''));
      expect(result.chunks).toEqual(unpackGlb(Buffer.from(bytes)).chunks);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);
