// The inspector.

export const inspector = {
  'inspector.label': 'Inspector',
  'inspector.both': 'Springs and colliders are both selected, and Delete removes both.',
  'inspector.nothing': 'Nothing is selected. Click hair or cloth on the avatar, a joint, or a row on the left.',
  'inspector.noJoints': 'Nothing here swings: the last joint of a chain only marks where the one before it points.',
  'inspector.shared': 'In VRM 0.x the joints of a strand share one set of values.',
  'inspector.usedBy': 'Pushes {count} {count|spring|springs}.',

  'field.stiffness': 'Stiffness',
  'field.gravityPower': 'Gravity',
  'field.gravityDir': 'Direction',
  'field.dragForce': 'Drag',
  'field.hitRadius': 'Hit radius',
  'field.range': 'This is the mean of {range}.',
  'field.mixed': 'These differ',
  'field.noDirection': 'No direction, so gravity does nothing.',
  'field.notUnit': 'This is not 1 long, so gravity is ×{length}.',
  'field.equal': 'Make equal',
  'field.default': 'The file has no value, so this is the app’s default.',
  'field.notNumber': 'Type a number.',
  'field.overflows':
    'Nothing was changed, since a value would pass 3e38, which is the largest number that apps can hold.',
  'field.notFloat': 'Apps cannot hold that number. Type 0, or one whose size is between 1e-45 and 3e38.',
  'field.atLeast': 'The least is {min}.',
  'field.between': 'This runs from {min} to {max}.',
  'field.vector': 'Vector',
  'field.unnamed': 'Give it a name',
  'field.name': 'Name',
  'field.center': 'Center',
  'field.end': 'End node',
  'field.limit': 'Kind',
  'field.angle': 'Angle',
  'field.pitch': 'Pitch',
  'field.yaw': 'Yaw',
  'field.tilt': 'Tilt',
  'field.shape': 'Shape',
  'field.bone': 'Bone',
  'field.radius': 'Radius',
  'field.offset': 'Position',
  'field.tail': 'Other end',
  'field.normal': 'Facing',

  'help.stiffness': 'How hard it springs back to its modelled shape.',
  'help.gravityPower': 'How heavily it hangs.',
  'help.gravityDir': 'Which way gravity pulls.',
  'help.dragForce': 'How soon the swinging dies away.',
  'help.hitRadius': 'How far it keeps from colliders.',
  'help.vector': 'Or drag the handle on the avatar.',
  'help.center': 'Moving this bone does not swing the spring. Choose the root, and walking no longer makes it thrash.',
  'help.end': 'Where the last bone points, in its own space.',
  'help.tilt': 'In degrees. Y turns the limit about the bone.',
  'help.offset': 'In the bone’s own space.',

  'bones.under': '{count} {count|chain|chains}: {names}',
  'bones.needsEnd': 'In VRM 1.0 a lone bone swings only with an end node, so one is appended, placed from the mesh.',
  'bones.inSpring': 'Part of the spring {names}',
  'bones.taken': 'The body or a spring depends on this bone, so it cannot swing. It can carry a collider.',
  'bones.noMesh': 'No part of the mesh follows this bone, so its swinging would not show.',

  'center.none': 'None',

  'chain.help': 'To split a spring, select one of its joints. To merge, select springs that hang one below the other.',
  'chain.help0':
    'In VRM 0.x every bone under a root swings, with one set of values. So there are no tip cuts, curves, single joints or angle limits.',

  'end.lacking': 'The last bone of {count} {count|spring|springs} has mesh on it, but swings only with an end node.',
  'end.add': 'Append {count|one|them}',

  'fold.chain': 'Center and bones',
  'fold.starts': 'Starting points',
  'fold.curve': 'Root to tip',
  'fold.limit': 'Angle limit',
  'fold.groups': 'Groups',

  'starts.help': 'Sets every value, scaled to each chain’s length.',

  'start.longHair': 'Long hair',
  'start.bangs': 'Bangs',
  'start.skirt': 'Skirt',
  'start.tail': 'Tail',
  'start.ribbon': 'Ribbon',
  'start.ears': 'Ears',
  'start.bust': 'Bust',

  'curve.value': 'Value',
  'curve.knot': 'Point {index} of {total} from the root',
  'curve.root': 'Root',
  'curve.angle': 'Angle limit',
  'curve.tip': 'Tip',

  'limit.none': 'None',
  'limit.cone': 'Cone',
  'limit.hinge': 'Hinge',
  'limit.spherical': 'Pitch and yaw',

  'feature.limits.general': 'Apps on a recent UniVRM or three-vrm honour limits, and older ones ignore them.',
  'feature.limits.ignores': '{app} ignores angle limits.',
  'feature.limits.unknown': 'It is not known whether {app} plays angle limits.',
  'feature.extendedColliders.ignores':
    '{app} ignores this shape. It sees a plane as a huge sphere, and an inside shape as nothing.',
  'feature.extendedColliders.unknown': 'It is not known whether {app} plays this shape.',
  'feature.extendedColliders.general':
    'Older apps lack this shape. They see a plane as a huge sphere, and ignore an inside shape.',

  'colliders.chooseSprings': 'Choose which',
  'colliders.help0': 'VRM 0.x stores only spheres: no capsules, planes or inside shapes.',
} as const;
