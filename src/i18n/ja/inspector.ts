import type { inspector as english } from '../en/inspector.ts';

export const inspector: Record<keyof typeof english, string> = {
  'inspector.label': 'インスペクター',
  'inspector.both': '揺れものとコライダーの両方を選択しています。削除すると両方が消えます。',
  'inspector.nothing': '何も選択されていません。アバターの髪や服、ジョイント、または左の一覧をクリックしてください。',
  'inspector.noJoints':
    'ここには揺れる部分がありません。チェーンの最後のジョイントは、ひとつ前のボーンの向きを示すだけです。',
  'inspector.shared': 'VRM 0.x では、1 本の揺れもの全体で同じ値を使います。',
  'inspector.usedBy': '{count} 本の揺れものに当たります。',

  'field.stiffness': 'かたさ',
  'field.gravityPower': '重力',
  'field.gravityDir': '重力の方向',
  'field.dragForce': '抵抗',
  'field.hitRadius': '当たり判定',
  'field.range': '{range} の平均です。',
  'field.mixed': '値がそろっていません',
  'field.noDirection': '方向がないため、重力は働きません。',
  'field.notUnit': '長さが 1 ではないため、重力は {length} 倍になります。',
  'field.equal': 'そろえる',
  'field.default': 'ファイルに値がなく、アプリの初期値です。',
  'field.notNumber': '数値を入力してください。',
  'field.overflows': 'アプリで扱える最大の数値 3e38 を超える値ができるため、変更しませんでした。',
  'field.notFloat': 'アプリで扱えない数値です。0 か、大きさが 1e-45 から 3e38 までの数値を入力してください。',
  'field.atLeast': '最小値は {min} です。',
  'field.between': '{min} から {max} の範囲で入力してください。',
  'field.vector': 'ベクトル',
  'field.unnamed': '名前を付ける',
  'field.name': '名前',
  'field.center': 'センター',
  'field.end': '末端ノード',
  'field.limit': '種類',
  'field.angle': '角度',
  'field.pitch': 'ピッチ',
  'field.yaw': 'ヨー',
  'field.tilt': '傾き',
  'field.shape': '形状',
  'field.bone': 'ボーン',
  'field.radius': '半径',
  'field.offset': '位置',
  'field.tail': '終点',
  'field.normal': '向き',

  'help.stiffness': '元の形に戻ろうとする強さ（Stiffness）。',
  'help.gravityPower': '垂れ下がる強さ（Gravity Power）。',
  'help.gravityDir': '重力が引っ張る向き。',
  'help.dragForce': '揺れの収まりやすさ（Drag Force）。',
  'help.hitRadius': 'コライダーとの間に空ける距離（Hit Radius）。',
  'help.vector': 'アバター上のハンドルでも変えられます。',
  'help.center': 'このボーンの動きでは揺れなくなります（Center）。ルートを選ぶと、移動しても暴れません。',
  'help.end': '最後のボーンが向く先（ローカル座標）。',
  'help.tilt': '単位は度。Y はボーンを軸にした回転です。',
  'help.offset': 'ボーン自身の座標です。',

  'bones.under': 'チェーン {count} 本：{names}',
  'bones.needsEnd': 'VRM 1.0 では、ボーン 1 本だけでは揺れません。メッシュに合わせて末端ノードを追加します。',
  'bones.inSpring': '揺れもの {names} の一部です',
  'bones.taken': '体かほかの揺れものが使っているため、このボーンは揺らせません。コライダーは付けられます。',
  'bones.noMesh': 'このボーンにはウェイトがないため、揺らしても見た目は変わりません。',

  'center.none': 'なし',

  'chain.help': '分割するにはジョイントを 1 つ、結合するには上下につながる揺れものを選択します。',
  'chain.help0':
    'VRM 0.x では、ルートの下のボーンがすべて同じ値で揺れます。そのため、先端の短縮、カーブ、ジョイントごとの値、角度制限は使えません。',

  'end.lacking': '{count} 本の揺れものは、最後のボーンにメッシュがありますが、末端ノードがないと揺れません。',
  'end.add': '追加する',

  'fold.chain': 'センターとボーン',
  'fold.starts': 'おすすめの初期値',
  'fold.curve': '根元から先端へのカーブ',
  'fold.limit': '角度制限',
  'fold.groups': 'グループ',

  'starts.help': 'チェーンの長さに合わせて、すべての値を設定します。',

  'start.longHair': 'ロングヘア',
  'start.bangs': '前髪',
  'start.skirt': 'スカート',
  'start.tail': 'しっぽ',
  'start.ribbon': 'リボン',
  'start.ears': '耳',
  'start.bust': '胸',

  'curve.value': '値',
  'curve.knot': '根元から {index} 番目の点（全 {total} 点）',
  'curve.root': '根元',
  'curve.angle': '角度制限',
  'curve.tip': '先端',

  'limit.none': 'なし',
  'limit.cone': 'コーン',
  'limit.hinge': 'ヒンジ',
  'limit.spherical': 'ピッチとヨー',

  'feature.limits.general': '新しい UniVRM や three-vrm のアプリは角度制限に従い、古いものは無視します。',
  'feature.limits.ignores': '{app} は角度制限を無視します。',
  'feature.limits.unknown': '{app} が角度制限に従うかは不明です。',
  'feature.extendedColliders.ignores':
    '{app} はこの形状を無視します。平面は巨大な球になり、内側コライダーは働きません。',
  'feature.extendedColliders.unknown': '{app} がこの形状を再生するかは不明です。',
  'feature.extendedColliders.general':
    '古いアプリにはない形状です。平面は巨大な球として扱われ、内側の形状は無視されます。',

  'colliders.chooseSprings': '対象を選ぶ',
  'colliders.help0': 'VRM 0.x で使えるのは球だけです。カプセル、平面、内側の形状は保存できません。',
};
