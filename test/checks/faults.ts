// A small sound avatar in both versions, and each way of spoiling it, with the finding that it should get.
import { packChunks, packGlb, padded, unpackGlb } from '../support/files.ts';
import { dice, rigFile } from '../support/rigs.ts';

const [ROOT, HIPS, HEAD, HAIR, TAIL] = [0, 1, 3, 4, 8];
const LIMBS = ['UpperLeg', 'LowerLeg', 'Foot', 'UpperArm', 'LowerArm', 'Hand'].flatMap((limb) => [
  `left${limb}`,
  `right${limb}`,
]);
const EXTENDED = 'VRMC_springBone_extended_collider';
const LIMIT = 'VRMC_springBone_limit';
const CONSTRAINT = 'VRMC_node_constraint';

function soundJson(version) {
  const strand = (name, first, parent, at) =>
    [0, 1, 2, 3].map((i) => ({
      name: `${name}${i}`,
      parent: i ? first + i - 1 : parent,
      translation: i ? [0, -0.1, -0.01] : at,
    }));
  const nodes = [
    { name: 'Root' },
    { name: 'hips', parent: ROOT, translation: [0, 0.9, 0] },
    { name: 'spine', parent: HIPS, translation: [0, 0.2, 0] },
    { name: 'head', parent: 2, translation: [0, 0.4, 0] },
    ...strand('Hair', HAIR, HEAD, [0, 0.1, -0.13]),
    ...strand('Tail', TAIL, HIPS, [0, 0.1, -0.13]),
    ...LIMBS.map((name) => ({ name, parent: HIPS, translation: [0.1, 0, 0] })),
  ];
  const spring = (name, first, group) => ({
    name,
    nodes: version === '1.0' ? [first, first + 1, first + 2, first + 3] : [first],
    center: ROOT,
    groups: [group],
    stiffness: 0.8,
    dragForce: 0.3,
    gravityPower: 0.1,
    gravityDir: [0, -1, 0],
    hitRadius: 0.02,
  });
  const body = ['hips', 'spine', 'head', ...LIMBS];
  const { json } = unpackGlb(
    rigFile(version, {
      nodes,
      springs: [spring('Hair', HAIR, 0), spring('Tail', TAIL, 1)],
      groups: [HEAD, HIPS].map((node) => [{ node, sphere: { offset: [0, 0, 0], radius: 0.11 } }]),
      humanBones: Object.fromEntries(body.map((bone) => [bone, nodes.findIndex(({ name }) => name === bone)])),
    }),
  );
  if (version === '1.0') json.extensions.VRMC_vrm.meta.licenseUrl = 'https://vrm.dev/licenses/1.0/';
  return json;
}

/** The same names for the same items in both versions. */
function itemsOf(json, version) {
  const isV1 = version === '1.0';
  const avatar = json.extensions[isV1 ? 'VRMC_vrm' : 'VRM'];
  const root = isV1 ? json.extensions.VRMC_springBone : avatar.secondaryAnimation;
  const springs = root.springs ?? root.boneGroups;
  const [hair] = springs;
  const groups = root.colliderGroups;
  const collider = (root.colliders ?? groups[0].colliders)[0];
  const vector = (x, y, z) => (isV1 ? [x, y, z] : { x, y, z: -z });
  const all = hair.joints ?? [hair];
  return {
    ...{ json, isV1, avatar, root, springs, hair, groups, collider, vector, nodes: json.nodes, values: all[0] },
    sphere: collider.shape?.sphere ?? collider,
    stiffness: isV1 ? 'stiffness' : 'stiffiness',
    setAll: (values) => all.map((each) => Object.assign(each, values)),
    addSphere(offset, radius) {
      if (isV1)
        groups[0].colliders.push(root.colliders.push({ node: HEAD, shape: { sphere: { offset, radius } } }) - 1);
      else groups[0].colliders.push({ offset: vector(...offset), radius });
    },
    mapBone: (bone, node) =>
      isV1 ? set(avatar.humanoid.humanBones, { [bone]: { node } }) : avatar.humanoid.humanBones.push({ bone, node }),
    extend(shape, specVersion = '1.0') {
      collider.extensions = { [EXTENDED]: { specVersion, shape } };
      json.extensionsUsed.push(EXTENDED);
    },
    follow(...pairs) {
      for (const [node, source] of pairs)
        json.nodes[node].extensions = { [CONSTRAINT]: { specVersion: '1.0', constraint: { rotation: { source } } } };
      json.extensionsUsed.push(CONSTRAINT);
    },
    constrain(extension) {
      json.nodes[12].extensions = { [CONSTRAINT]: extension };
      json.extensionsUsed.push(CONSTRAINT);
    },
    limit(limit, specVersion = '1.0') {
      all[0].extensions = { [LIMIT]: { specVersion, limit } };
      json.extensionsUsed.push(LIMIT);
    },
  };
}

const set = Object.assign;
const FLOOR = { plane: { offset: [0, -0.5, 0], normal: [0, 1, 0] } };
const respelt = (old, spelling) => ({ pack: (text) => packGlb(text.replace(old, spelling)) });
const [V1, V0, BOTH] = [['1.0'], ['0.x'], ['1.0', '0.x']];

/** What is wrong, in which versions, the finding, and how to cause it. The last may give a `pack` for the JSON's text. */
// biome-ignore format: one case a line
const FAULTS = [
  ['a joint on node -1', V1, 'error bad-reference.joint', (p) => set(p.hair.joints[3], { node: -1 })],
  ['a middle joint past the end', V1, 'error bad-reference.joint', (p) => set(p.hair.joints[1], { node: 99 })],
  ['only lost joints', V1, 'error bad-reference.joint', (p) => p.setAll({ node: 99 })],
  ['a lost root', V0, 'warning bad-reference.root', (p) => p.hair.bones.unshift(-1, 99)],
  ['a lost collider', V1, 'error bad-reference.collider', (p) => set(p.collider, { node: 99 })],
  ['a lost first group', V0, 'warning bad-reference.group', (p) => set(p.groups[0], { node: -1, colliders: [] })],
  ['a lost last group', V0, 'warning bad-reference.group', (p) => set(p.groups[1], { node: 99, colliders: [] })],
  ['a lost center', BOTH, 'error bad-reference.center', (p) => set(p.hair, { center: 99 })],
  ['a center of -1', V1, 'error bad-reference.center', (p) => set(p.hair, { center: -1 })],
  ['a link to no group', BOTH, 'warning bad-reference.link', (p) => p.hair.colliderGroups.unshift(7)],
  ['a link to no collider', V1, 'warning bad-reference.member', (p) => p.groups[0].colliders.unshift(7)],
  ['no list of joints', V1, 'error empty.joints', (p) => delete p.hair.joints],
  ['no joints', V1, 'note empty.spring', (p) => set(p.hair, { joints: [] })],
  ['no bones', V0, 'note empty.spring', (p) => delete p.hair.bones],
  ['an empty group', BOTH, 'note empty.group', (p) => set(p.groups[0], { colliders: [] })],
  ['colliders but no springs', BOTH, 'note empty.avatar', (p) => p.springs.splice(0)],
  ['no spring extension', BOTH, 'note empty.avatar', (p) => delete p.avatar.secondaryAnimation && delete p.json.extensions.VRMC_springBone],
  ['one joint with a child', V1, 'warning single-joint.child', (p) => p.hair.joints.splice(1)],
  ['one joint on a leaf', V1, 'warning single-joint.leaf', (p) => p.hair.joints.splice(0, 3)],
  ['a joint without drag', V1, 'warning missing-field.drag', (p) => delete p.values.dragForce],
  ['a bone group without drag', V0, 'error missing-field.group', (p) => delete p.values.dragForce],
  ['a bone group with only bones', V0, 'error missing-field.group', (p) => p.springs.splice(0, 1, { bones: [HAIR] })],
  ['a sphere without a radius', V1, 'error missing-field.radius', (p) => delete p.sphere.radius],
  ['a sphere without an offset', V0, 'warning missing-field.sphere', (p) => delete p.sphere.offset],
  ['a plane without a normal', V1, 'warning missing-field.normal', (p) => p.extend({ plane: { offset: [0, 0, -0.5] } })],
  ['a cone without an angle', V1, 'warning missing-field.angle', (p) => p.limit({ cone: {} })],
  ['a draft limit', V1, 'warning draft-limit', (p) => p.limit({ spherical: { phi: 0.1, theta: 0.2 } })],
  ['no specVersion on the springs', V1, 'warning spec-version.springs', (p) => delete p.root.specVersion],
  ['a draft avatar', V1, 'error spec-version.avatar', (p) => set(p.avatar, { specVersion: '1.0-draft' })],
  ['a draft plane', V1, 'warning spec-version.collider', (p) => p.extend(FLOOR, '1.0-draft')],
  ["a number for a limit's version", V1, 'error spec-version.limit', (p) => p.limit({ cone: { angle: 0.2 } }, 1)],
  ['a collider with no shape', V1, 'error collider-shape.none', (p) => delete p.collider.shape],
  ['an unknown extended shape', V1, 'error collider-shape.extension', (p) => p.extend({ box: {} })],
  ['a plane with no base shape', V1, 'error collider-shape.stand-in', (p) => delete p.collider.shape && p.extend(FLOOR)],
  ['a draft plane with no base shape', V1, 'error collider-shape.draft', (p) => delete p.collider.shape && p.extend(FLOOR, '1.0-draft')],
  ['two shapes in a collider', V1, 'warning collider-shape.several', (p) => set(p.collider.shape, { capsule: { radius: 0.2, tail: [0, 1, 0] } })],
  ['"NaN" for a number', BOTH, 'error wrong-type.value', (p) => set(p.values, { [p.stiffness]: 'NaN' })],
  ['"0.5" for a number', BOTH, 'error wrong-type.value', (p) => set(p.values, { dragForce: '0.5' })],
  ['null for a number', BOTH, 'error wrong-type.value', (p) => set(p.sphere, { radius: null })],
  ['null for a center', BOTH, 'error wrong-type.value', (p) => set(p.hair, { center: null })],
  ['text for an index', BOTH, 'error wrong-type.value', (p) => set(p.hair, { colliderGroups: ['0'] })],
  ['0.0 for an index', BOTH, 'error wrong-type.value', () => respelt('"center":0', '"center":0.0')],
  ['4.0 for a root', V0, 'error wrong-type.value', () => respelt('"bones":[4]', '"bones":[4.0]')],
  ['a bare NaN in a spring', BOTH, 'error wrong-type.value', () => respelt('"dragForce":0.3', '"dragForce":NaN')],
  ["the other version's vector", BOTH, 'error wrong-type.value', (p) => set(p.values, { gravityDir: p.isV1 ? { x: 1, y: 0, z: 0 } : [1, 0, 0] })],
  ['a number for a list', BOTH, 'error wrong-type.list', (p) => set(p.hair, { colliderGroups: 0 })],
  ['null among the springs', BOTH, 'error stray-entry', (p) => p.springs.unshift(null)],
  ['null among the groups', BOTH, 'error stray-entry', (p) => p.groups.splice(0, 1, null)],
  ['a bare NaN outside the springs', BOTH, 'error bare-nan', () => respelt('"scene":0', '"scene":0,"extras":{"size":NaN}')],
  ['a huge stiffness', BOTH, 'error too-large', (p) => set(p.values, { [p.stiffness]: 1e30 })],
  ['drag below 0', BOTH, 'warning out-of-range.drag', (p) => set(p.values, { dragForce: -0.5 })],
  ['drag above 1', BOTH, 'warning out-of-range.drag', (p) => set(p.values, { dragForce: 1.5 })],
  ['negative gravity', BOTH, 'warning out-of-range.force', (p) => set(p.values, { gravityPower: -1 })],
  ['a negative radius', BOTH, 'warning out-of-range.radius', (p) => set(p.sphere, { radius: -0.1 })],
  ['a cone wider than a sphere', V1, 'warning out-of-range.angle', (p) => p.limit({ cone: { angle: 6 } })],
  ['a plane with a zero normal', V1, 'warning out-of-range.normal', (p) => p.extend({ plane: { normal: [0, 0, 0] } })],
  ['gravity with no direction', BOTH, 'warning gravity-direction.zero', (p) => set(p.values, { gravityDir: p.vector(0, 0, 0) })],
  ['an unnormalised gravity', BOTH, 'note gravity-direction.length', (p) => set(p.values, { gravityDir: p.vector(3, -4, 0) })],
  ['a spring listed twice', V1, 'warning driven-twice.joint', (p) => p.springs.push(p.hair)],
  ['a spring on the end of another', V1, 'warning driven-twice.joint', (p) => p.springs.push({ ...p.hair, joints: p.hair.joints.splice(1, 3, p.hair.joints[1]) })],
  ['a repeated root', V0, 'warning driven-twice.root', (p) => p.hair.bones.push(HAIR)],
  ['a nested root', V0, 'warning driven-twice.nested', (p) => p.hair.bones.push(HAIR + 1)],
  ['a root in two groups', V0, 'warning driven-twice.nested', (p) => p.springs.push(p.hair)],
  ['the head as a joint', BOTH, 'warning driven-twice.humanoid', (p) => (p.isV1 ? p.hair.joints.unshift({ ...p.values, node: HEAD }) : set(p.hair, { bones: [HEAD], colliderGroups: [1] }))],
  ['hair as the jaw', BOTH, 'note driven-twice.jaw', (p) => p.mapBone('jaw', HAIR)],
  ['hair as an eye', BOTH, 'warning driven-twice.eye', (p) => p.mapBone('leftEye', HAIR)],
  ['a joint from another strand', V1, 'warning broken-chain.order', (p) => p.hair.joints.push(...p.springs.pop().joints)],
  ['a skipped node', V1, 'note broken-chain.skipped', (p) => p.hair.joints.splice(1, 1)],
  ['a bone of no length', BOTH, 'warning broken-chain.length', (p) => set(p.nodes[HAIR + 2], { translation: [0, 0, 0] })],
  ['a collider on its own strand', BOTH, 'warning circular', (p) => set(p.isV1 ? p.collider : p.groups[0], { node: HAIR + 1 }) && set(p.sphere, { offset: p.vector(0.2, 0, 0) })],
  ['a center on its own strand', BOTH, 'warning circular', (p) => set(p.hair, { center: HAIR + 1 })],
  ['a root scaled to nothing', BOTH, 'error zero-scale.joint', (p) => set(p.nodes[HAIR], { scale: [0, 0, 0] })],
  ['an inner bone scaled to nothing', V0, 'error zero-scale.inner', (p) => set(p.nodes[HAIR + 2], { scale: [0, 0, 0] })],
  ['a center scaled to nothing', BOTH, 'error zero-scale.center', (p) => set(p.nodes[12], { scale: [0, 0, 0] }) && set(p.hair, { center: 12 })],
  ['text in a translation', BOTH, 'error node-transform', (p) => set(p.nodes[12], { translation: ['NaN', 0, 0] })],
  ['a tail at the center of a sphere', BOTH, 'error dead-center', (p) => p.addSphere([0, 0, -0.14], 0.01)],
  ['a BOM', BOTH, 'error container.unreadable', () => ({ pack: (text) => packGlb(`\ufeff${text}`) })],
  ['NULs for padding', BOTH, 'error container.unreadable', () => ({ pack: (text) => packGlb(padded(Buffer.from(`${text}\0`), 0)) })],
  ['an unaligned chunk', BOTH, 'warning container.untidy', () => ({ pack: (text) => packChunks([{ type: 'JSON', data: Buffer.from(text.length % 4 ? text : `${text} `) }]) })],
  ['both versions', V1, 'note two-versions', (p) => set(p.json.extensions, soundJson('0.x').extensions)],
  ['no humanoid', V1, 'warning humanoid.absent', (p) => delete p.json.extensions.VRMC_vrm],
  ['no hand', BOTH, 'error humanoid.incomplete', ({ avatar: { humanoid }, isV1 }) => (isV1 ? delete humanoid.humanBones.leftHand : humanoid.humanBones.pop())],
  ['a jaw past the end', BOTH, 'error humanoid.reference', ({ avatar: { humanoid }, isV1 }) => (isV1 ? set(humanoid.humanBones, { jaw: { node: 99 } }) : humanoid.humanBones.push({ bone: 'jaw', node: 99 }))],
  ['a child past the end', BOTH, 'error gltf.reference', (p) => p.nodes[HEAD].children.push(99)],
  ['a lost mesh', V1, 'error gltf.reference', (p) => set(p.nodes[HEAD], { mesh: 9 })],
  ['a lost bone in a skin', V1, 'error gltf.reference', (p) => set(p.json, { skins: [{ joints: [HIPS, 99] }] })],
  ['a lost scene', V1, 'error gltf.reference', (p) => set(p.json, { scene: 4 })],
  ['a lost texture', V1, 'error gltf.reference', (p) => set(p.json, { materials: [{ normalTexture: { index: 9 } }], meshes: [{ primitives: [{ attributes: {}, material: 0 }] }] }) && set(p.nodes[HEAD], { mesh: 0 })],
  ['a mesh without primitives', V1, 'error gltf.list', (p) => set(p.json, { meshes: [{}] }) && set(p.nodes[HEAD], { mesh: 0 })],
  ['a skin without joints', V1, 'error gltf.list', (p) => set(p.json, { skins: [{}] })],
  ['a null node', V1, 'error gltf.node', (p) => p.nodes.push(null)],
  ['a number as a name', V1, 'error gltf.node', (p) => set(p.nodes[HEAD], { name: 7 })],
  ['no scene', BOTH, 'error gltf.scene', (p) => set(p.json, { scene: undefined, scenes: undefined })],
  ['no asset', V1, 'error gltf.version', (p) => delete p.json.asset],
  ['an asset with no version', BOTH, 'error gltf.version', (p) => delete p.json.asset.version],
  ['an asset of version 1', V1, 'error gltf.version', (p) => set(p.json.asset, { version: '1.0' })],
  ['a bone with two parents', V1, 'warning node-tree.parents', (p) => set(p.nodes[13], { children: [12] })],
  ['a strand outside the scene', BOTH, 'warning node-tree.loose', (p) => delete p.nodes[HEAD].children],
  ['a constraint on a lost source', V1, 'error constraint.source', (p) => p.follow([12, 99])],
  ['a constraint with no body', V1, 'error constraint.empty', (p) => p.constrain({ specVersion: '1.0' })],
  ['a constraint of no kind', V1, 'error constraint.empty', (p) => p.constrain({ specVersion: '1.0', constraint: { position: { source: 13 } } })],
  ['an unknown axis', V1, 'error constraint.value', (p) => p.constrain({ specVersion: '1.0', constraint: { aim: { source: 13, aimAxis: 'Y' } } })],
  ['text for a weight', V1, 'error constraint.value', (p) => p.constrain({ specVersion: '1.0', constraint: { rotation: { source: 13, weight: '0.5' } } })],
  ['13.0 for a source', V1, 'error constraint.value', (p) => p.follow([12, 13]) ?? respelt('"source":13', '"source":13.0')],
  ['a constraint with no version', V1, 'warning spec-version.constraint', (p) => p.constrain({ constraint: { rotation: { source: 13 } } })],
  ["a number for a constraint's version", V1, 'error spec-version.type', (p) => p.constrain({ specVersion: 1, constraint: { rotation: { source: 13 } } })],
  ["a number for the springs' version", V1, 'error spec-version.type', (p) => set(p.root, { specVersion: 1 })],
  ['an unlisted constraint', V1, 'warning declaration.constraints', (p) => p.follow([12, 13]) ?? p.json.extensionsUsed.pop()],
  ['an empty limit', V1, 'error empty.limit', (p) => p.limit(undefined)],
  ['no list of bone groups', V0, 'error missing-field.list', (p) => delete p.root.boneGroups],
  ['no list of collider groups', V0, 'error missing-field.list', (p) => delete p.root.colliderGroups && p.springs.map((spring) => set(spring, { colliderGroups: [] }))],
  ['a bone group with no list of collider groups', V0, 'error missing-field.list', (p) => delete p.hair.colliderGroups],
  ['colliders in a lost group', V0, 'error bad-reference.collider', (p) => set(p.groups[0], { node: -1 })],
  ['a collider group with no node', V0, 'warning missing-field.node', (p) => delete p.groups[0].node],
  ['the head as the center of hair', BOTH, 'warning wrong-center.carrier', (p) => set(p.hair, { center: HEAD })],
  ['the head as the center of a tail', BOTH, 'warning wrong-center.elsewhere', (p) => set(p.springs[1], { center: HEAD })],
  ['a collider 1.26 m below the head', BOTH, 'warning stray-collider.far', (p) => set(p.sphere, { offset: p.vector(0, -1.26, 0) })],
  ['a capsule that ends 6 m below the head', V1, 'warning stray-collider.far', (p) => set(p.root.colliders[0], { shape: { capsule: { ...p.sphere, tail: [0, -6, 0] } } })],
  ['colliders at a hundredth of their size', BOTH, 'warning stray-collider.tiny', (p) => set(p.sphere, { radius: 0.0011 })],
  ['a constraint on a joint', V1, 'warning constraint.joint', (p) => p.follow([HAIR + 1, 2])],
  ['a collider that no strand reaches', BOTH, 'note stray-collider.reach', (p) => set(p.sphere, { offset: p.vector(0, 0.1, 0.3), radius: 0.02 })],
  ['gravity toward the back', BOTH, 'note gravity-direction.aslant', (p) => p.setAll({ gravityPower: 0.5, gravityDir: p.vector(0, 0, -1) })],
  ['constraints that follow each other', V1, 'error constraint.loop', (p) => p.follow([12, 13], [13, 12])],
  ['a bone that follows its child', V1, 'error constraint.loop', (p) => p.follow([2, HEAD])],
  ["the other version's stiffness", BOTH, 'warning misspelt', (p) => set(p.values, { [p.isV1 ? 'stiffiness' : 'stiffness']: 0.3 })],
  ['drag in snake case', V1, 'warning misspelt', (p) => set(p.values, { dragForce: undefined, drag_force: 0.7 })],
  ['no stiffness and no gravity', BOTH, 'warning limp', (p) => p.setAll({ [p.stiffness]: 0, gravityPower: 0 })],
  ['no meta', BOTH, 'error licence.missing', (p) => delete p.avatar.meta],
  ['no licence URL', V1, 'error licence.url', (p) => delete p.avatar.meta.licenseUrl],
  ['unlisted springs', BOTH, 'warning declaration.springs', (p) => p.json.extensionsUsed.pop()],
  ['no list of extensions', BOTH, 'warning declaration.springs', (p) => delete p.json.extensionsUsed],
  ['an unlisted avatar', V1, 'error declaration.avatar', (p) => p.json.extensionsUsed.shift()],
  ['required springs', V1, 'warning declaration.required', (p) => set(p.json, { extensionsRequired: ['VRMC_springBone'] })],
  ['no center', BOTH, 'note no-center.root', (p) => set(p.hair, { center: p.isV1 ? undefined : -1 })],
  ['no center and no root', BOTH, 'note no-center.rootless', (p) => set(p.hair, { center: p.isV1 ? undefined : -1 }) && delete p.nodes[ROOT].children && p.json.scenes[0].nodes.push(HIPS)],
  ['high stiffness and drag', BOTH, 'warning rigid', (p) => p.setAll({ [p.stiffness]: 4, dragForce: 1 })],
  ['a tail inside a collider', BOTH, 'warning starts-inside.one', (p) => set(p.sphere, { radius: 0.15 })],
  ['a tail just inside a collider', BOTH, 'note starts-inside.slight', (p) => p.addSphere([0.063, -0.2, -0.16], 0.05)],
  ['a loose tail deep inside a collider', BOTH, 'warning starts-inside.squeezed', (p) => p.setAll({ [p.stiffness]: 0.1, dragForce: 0 }) && p.addSphere([0.03, -0.27, -0.21], 0.09)],
  ['an unused group', BOTH, 'note idle-collider.unused', (p) => set(p.hair, { colliderGroups: [1] })],
  ['a radius of 0', BOTH, 'warning idle-collider.radius', (p) => set(p.sphere, { radius: 0 })],
  ['no drag', BOTH, 'warning never-settles', (p) => p.setAll({ dragForce: 0 })],
  ['gravity with a Z item', V0, 'warning apps-differ.gravity', (p) => set(p.values, { gravityDir: p.vector(0, -0.8, 0.6) })],
  ['a scaled armature', BOTH, 'warning apps-differ.collider-scale', (p) => set(p.nodes[ROOT], { scale: [2, 2, 2] })],
  ['a mirrored strand', BOTH, 'note apps-differ.joint-scale', (p) => set(p.nodes[HAIR], { scale: [-1, 1, 1] })],
  ['a capsule', V1, 'note apps-differ.capsule', (p) => set(p.collider, { shape: { capsule: { ...p.sphere, tail: [0, 0.1, 0] } } })],
  ['a limit', V1, 'note apps-differ.limit', (p) => p.limit({ cone: { angle: 0.2 } })],
  ['a collider on a leaf', V0, 'note apps-differ.frozen', (p) => set(p.groups[1], { node: HAIR + 3 })],
];

export function avatarWith(version, spoil = (_parts) => {}) {
  const json = soundJson(version);
  const pack = spoil(itemsOf(json, version))?.pack ?? packGlb;
  return pack(JSON.stringify(json));
}

export const faults = FAULTS.flatMap(([what, versions, finding, spoil]) => {
  const [severity, key] = finding.split(' ');
  return versions.map((version) => ({ what, version, severity, key, bytes: avatarWith(version, spoil) }));
});

const many = (count, item) => Array.from({ length: count }, (_, i) => item(i));

/** It ends before the hair, and its axis passes 2 cm to one side of that. */
export const pointAtHair = (p) =>
  set(p.collider, { shape: { capsule: { offset: [0.02, 0, 0.1], tail: [0.02, 0, 0], radius: 0.1 } } }) &&
  p.setAll({ gravityPower: 0 });

/** An app, what it is given, in which version, the finding, some of its words, and how to cause it. */
// biome-ignore format: one case a line
export const misfits = [
  ['vseeface', 'VRM 1.0', '1.0', 'error app.version', /^VSeeFace does not open/, () => {}],
  ['vmagicmirror', 'a capsule that points at the hair', '1.0', 'warning app.capsules', /goes on past its ends/, pointAtHair],
  ['vmagicmirror', 'a limit', '1.0', 'warning app.limits', /^VMagicMirror ignores angle limits/, (p) => p.limit({ cone: { angle: 0.2 } })],
  ['vmagicmirror', 'a plane', '1.0', 'warning app.shapes', /ignores planes/, (p) => p.extend(FLOOR)],
  ['vmagicmirror', 'a root in two groups', '0.x', 'warning app.migration', /converts.*1 strand/, (p) => p.springs.push({ ...p.hair, dragForce: 0.9 })],
  ['cluster', 'a limit', '1.0', 'note app.unknown', /not known whether cluster/, (p) => p.limit({ cone: { angle: 0.2 } })],
  ['cluster', '240 joints', '1.0', 'warning app.joints', /reported to take up to 200 spring joints, and this file has 240/, (p) => p.springs.push(...many(58, () => p.hair))],
  ['cluster', '501 colliders', '1.0', 'warning app.colliders', /500 colliders.*501/, (p) => p.root.colliders.push(...many(499, () => p.collider))],
  ['cluster', '51 constraints', '1.0', 'warning app.constraints', /50 node constraints.*51/, (p) => p.follow(...many(51, () => [p.nodes.push({}) - 1, HEAD]))],
  ['cluster', '1,024 nodes', '1.0', 'warning app.nodes', /1,000 nodes.*1,024/, (p) => p.nodes.push(...many(1000, () => ({})))],
  ['cluster', '80,000 triangles', '1.0', 'warning app.polygons', /72,000 polygons.*80,000/, (p) => set(p.json, { accessors: [{ count: 240_000, type: 'SCALAR', componentType: 5125 }], meshes: [{ primitives: [{ indices: 0 }] }] }) && set(p.nodes[HEAD], { mesh: 0 })],
  ['cluster', '26 materials', '1.0', 'warning app.materials', /25 materials.*26/, (p) => set(p.json, { materials: many(26, () => ({})) })],
].map(([app, what, version, finding, words, spoil]) => {
  const [severity, key] = finding.split(' ');
  return { app, what, severity, key, words, bytes: avatarWith(version, spoil) };
});

const JUNK = [undefined, null, -1, 0, 1, 5, 99, 0.5, '1', 'NaN', '', true, [], {}, [0], [null], [1, 2, 3], { x: 1 }];

/** An avatar with up to four values of its spring data, at any depth, replaced by junk. */
export function scrambled(seed) {
  const { below, pick } = dice(seed);
  const slotsOf = (owner) =>
    typeof owner === 'object' && owner
      ? Object.keys(owner).flatMap((key) => [[owner, key], ...slotsOf(owner[key])])
      : [];
  return avatarWith(seed % 2 ? '1.0' : '0.x', (items) => {
    if (seed % 4 === 1) items.extend(FLOOR);
    if (seed % 8 === 3) items.limit({ cone: { angle: 0.2, rotation: [0, 0, 0, 1] } });
    for (let left = 1 + below(4); left > 0; left--) {
      const [owner, key] = pick(slotsOf(items.root));
      owner[key] = structuredClone(pick(JUNK));
    }
  });
}
