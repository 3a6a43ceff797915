// The findings, in the order of their keys. The English is beside each rule, in `src/checks`.

import type { FindingWords } from '../../checks/findings.ts';

export const findings: FindingWords = {
  'app.capsules': {
    message:
      '{app} ではカプセルが両端の先まで続くため、{count} 個が髪や服を貫きます（{names}）。そこでは髪や服が押しのけられます。向きを変えるか、球の列にしてください。',
  },
  'app.colliders': {
    message:
      '{app} のコライダーの上限は {most} とされていますが、このファイルには {amount} あります。「上限に収める」で減らせます。',
  },
  'app.constraints': {
    message:
      '{app} のコンストレイントの上限は {most} とされていますが、このファイルには {amount} あります。モデリングツールで減らしてください。',
  },
  'app.joints': {
    message:
      '{app} の揺れもののジョイントの上限は {most} とされていますが、このファイルには {amount} あります。「上限に収める」で減らせます。',
  },
  'app.limits': {
    message:
      '{app} は角度制限を無視しますが、{count} 個のジョイントが使っています（{names}）。そこでは大きく揺れます。代わりにコライダーかかたさで抑えてください。',
  },
  'app.materials': {
    message:
      '{app} のマテリアルの上限は {most} とされていますが、このファイルには {amount} あります。モデリングツールか、VRoid Studio の書き出し時に減らしてください。',
  },
  'app.migration': {
    message:
      '{app} は VRM 0.x を 1.0 に変換するため、{count} 本の揺れものの動きが変わります（{names}）。枝の最初のボーンは揺れず、2 つのボーングループにあるボーンは先のグループの値になります。各ボーンの登録を 1 回にし、モデリングツールで枝の最初のボーンを短くしてください。',
  },
  'app.nodes': {
    message:
      '{app} のノードの上限は {most} とされていますが、このファイルには {amount} あります。モデリングツールか、VRoid Studio の書き出し時に減らしてください。',
  },
  'app.polygons': {
    message:
      '{app} のポリゴンの上限は {most} とされていますが、このファイルには {amount} あります。モデリングツールか、VRoid Studio の書き出し時に減らしてください。',
  },
  'app.shapes': {
    message:
      '{app} は平面と内側コライダーを無視しますが、このファイルは {count} 個使っています（{names}）。代わりの形状が使われ、内側コライダーは働きません。球かカプセルを使ってください。',
  },
  'app.unknown': {
    message:
      'このファイルが使う角度制限、平面、内側コライダーを {app} が再生するかは不明です（{names}）。頼る前に実際に試してください。',
  },
  'app.version': {
    message: '{app} は VRM 1.0 のファイルを開けません。VRM 0.x に変換して書き出してください。',
  },
  'apps-differ.capsule': {
    message:
      'UniVRM と three-vrm ではカプセルの判定位置が違うため、髪の滑り方が少し違います（{names}）。両方で再生して比べてください。',
  },
  'apps-differ.collider-scale': {
    message:
      '{count} 個のコライダーが、スケールのかかったボーンに付いています（{names}）。UniVRM のアプリは半径も拡縮し、three-vrm のアプリはしないため、どちらかで髪が浮いたり沈んだりします。スケールを適用して、モデリングツールから書き出し直してください。',
  },
  'apps-differ.frozen': {
    message:
      'コライダーやメッシュの付いたジョイントがあります（{names}）。VRM 0.x では three-vrm のアプリがそれを先端とみなすため、UniVRM のアプリでは揺れても Web では揺れません。別のボーンに移すか、VRM 1.0 で書き出してください。',
  },
  'apps-differ.gravity': {
    message:
      '{count} 個のボーングループで、重力が前後に傾いています（{names}）。VRM 0.x では、three-vrm のアプリは UniVRM のアプリと逆に傾けます。重力を真下にするか、VRM 1.0 で書き出してください。',
  },
  'apps-differ.joint-scale': {
    message:
      '{count} 本の揺れものが反転しているか、軸ごとに違うスケールです（{names}）。UniVRM と three-vrm で揺れ方が違います。そろえるには、モデリングツールでスケールを適用してください。',
  },
  'apps-differ.limit': {
    message:
      '{count} 個のジョイントに角度制限があります（{names}）。3.6 より前の three-vrm や 0.130.1 より前の UniVRM のアプリでは無視され、大きく揺れます。貫通する場所にはコライダーを追加してください。',
  },
  'bad-reference.center': {
    message:
      '{count} 個の揺れもののセンターがファイルにありません（{names}）。Sway はセンターなしで再生しますが、VRM 1.0 用の UniVRM を使うアプリでは開けません。',
    repair: 'センターを外す',
  },
  'bad-reference.collider': {
    message:
      '{count} 個のコライダーがファイルにないボーンに付いています（{names}）。VRM 1.0 用の UniVRM を使うアプリでは開けません。',
    repair: '削除',
  },
  'bad-reference.group': {
    message:
      '{count} 個のコライダーグループが、ファイルにないボーンに付いています（{names}）。UniVRM のアプリでは後ろのグループもすべて無効になり、髪が体を貫通します。',
    repair: '削除する',
  },
  'bad-reference.joint': {
    message:
      '{count} 個のジョイントが、ファイルにないボーンを指しています（{names}）。Sway は無視しますが、UniVRM や three-vrm のアプリで開けないことがあります。',
    repair: '削除する',
  },
  'bad-reference.link': {
    message:
      'ファイルにないコライダーグループへの参照が {count} 件あります（{names}）。VSeeFace や VMagicMirror など、古い UniVRM のアプリでは開けません。ほかのアプリでは、髪が貫通することがあります。',
    repair: '削除する',
  },
  'bad-reference.member': {
    message: 'ファイルにないコライダーへの参照が {count} 件あります（{names}）。髪が貫通することがあります。',
    repair: '削除する',
  },
  'bad-reference.root': {
    message:
      '{count} 本の揺れものが、ファイルにないボーンから始まっています（{names}）。どのアプリでも揺れず、VSeeFace など古い UniVRM のアプリでは開けません。',
    repair: '削除する',
  },
  'bare-nan': {
    message:
      '揺れものの値以外の場所に、数値の代わりに NaN や Infinity があるため、three-vrm のアプリでは開けません。値を直して、モデリングツールから書き出し直してください。',
  },
  'broken-chain.length': {
    message:
      '長さが 0 のボーンがあります（{names}）。揺れることができず、UniVRM のアプリでは痙攣することがあります。モデリングツールで次のボーンを離すか、揺れものから外してください。',
  },
  'broken-chain.order': {
    message:
      '{count} 個のジョイントが、ひとつ前のジョイントの子孫ではありません（{names}）。つながっていないボーンを向こうとしてねじれ、その動きもアプリごとに違います。',
    repair: 'そこで分割する',
  },
  'broken-chain.skipped': {
    message:
      '{names} までの途中のボーンが飛ばされています。仕様上は問題ありませんが、飛ばされたボーンは揺れず、UniVRM と three-vrm で長さの測り方も違います。同じ揺れ方にするには、それらもジョイントにしてください。',
  },
  circular: {
    message:
      '{count} 本の揺れものが、自分の使うコライダーやセンターを動かしています（{names}）。処理はアプリごとに違い、自分で自分を押すことがあります。体のボーンに移すか、そこでは使わないようにしてください。',
  },
  'collider-shape.draft': {
    message:
      '平面や内側のコライダー {count} 個に、正式なバージョン番号も通常の形状もありません（{names}）。three-vrm のアプリでは開けません。',
    repair: '代わりの形状を追加',
  },
  'collider-shape.extension': {
    message:
      '{count} 個のコライダーは平面や内側の形状とされていますが、その形状を読めません（{names}）。UniVRM や three-vrm のアプリで開けないことがあります。',
    repair: '通常の形状を使う',
  },
  'collider-shape.none': {
    message:
      '{count} 個のコライダーに形状がありません（{names}）。UniVRM や three-vrm のアプリで開けないことがあります。',
    repair: '削除する',
  },
  'collider-shape.several': {
    message: '{count} 個のコライダーに形状が複数あります（{names}）。アプリによって使われる形状が違うことがあります。',
    repair: '表示中の形状を残す',
  },
  'collider-shape.stand-in': {
    message:
      '{count} 個の平面または内側コライダーに代わりの形状がありません（{names}）。UniVRM のアプリや古い three-vrm のアプリでは開けないことがあります。',
    repair: '代わりの形状を追加',
  },
  'constraint.empty': {
    message:
      '{count} 個のコンストレイントがロール、エイム、回転のどれでもありません（{names}）。UniVRM のアプリでは開けず、three-vrm のアプリでも開けないことがあります。削除するか、モデリングツールで設定し直してください。',
    repair: '削除',
  },
  'constraint.joint': {
    message:
      '{count} 本のボーンに、コンストレイントと揺れものの両方があります（{names}）。揺れものが後から上書きするため、three-vrm のアプリではコンストレイントが働きません。モデリングツールで、揺れものより上のボーンに移してください。',
  },
  'constraint.loop': {
    message:
      'コンストレイントが循環しています（{names}）。three-vrm のアプリでは開けません。循環をなくして、モデリングツールから書き出し直してください。',
  },
  'constraint.source': {
    message:
      'ファイルにないボーンに追従するコンストレイントがあります（{names}）。UniVRM や three-vrm のアプリでは開けません。削除するか、モデリングツールで設定し直してください。',
    repair: '削除',
  },
  'constraint.value': {
    message:
      'コンストレイントのソース、ウェイト、軸に読み取れない値があります（{names}）。UniVRM のアプリでは開けません。',
    repair: 'ここでの再生どおりに書き直す',
  },
  'container.unreadable': {
    message:
      'JSON の前後の余分なバイトや長さの誤りなど、ファイルの格納形式が正しくないため、UniVRM や three-vrm のアプリで開けません。何か編集してエクスポートするか、vrm-sway fix を実行すると直ります。',
  },
  'container.untidy': {
    message:
      'パディングの不足や余分なバイトがあり、厳密なアプリでは開けないことがあります。何か編集してエクスポートするか、vrm-sway fix を実行すると直ります。',
  },
  'dead-center': {
    message:
      '{count} 個のコライダーのちょうど中心にジョイントがあります（{names}）。three-vrm のアプリでは押し出す向きが決まらず、揺れものが消えることがあります。',
    repair: '0.001 mm ずらす',
  },
  'declaration.avatar': {
    message: '使用する拡張の一覧に VRMC_vrm がないため、three-vrm のアプリはアバターとして認識しません。',
    repair: '一覧に追加',
  },
  'declaration.constraints': {
    message:
      '使用する拡張の一覧に {names} がありません。three-vrm のアプリではすべてのコンストレイントが無視されるため、UniVRM のアプリでしか追従しません。',
    repair: '一覧に追加',
  },
  'declaration.required': {
    message: '{names} が必須の拡張になっているため、揺れものに対応しないビューアーでは開けないことがあります。',
    repair: '必須から外す',
  },
  'declaration.springs': {
    message: '使用する拡張の一覧に {names} がありません。一覧を見るアプリでは無視され、three-vrm では揺れません。',
    repair: '一覧に追加',
  },
  'draft-limit': {
    message:
      '{count} 個の角度制限が、草案の名前 phi と theta を使っています（{names}）。UniVRM のアプリではどちらも 0 になり、ジョイントが固定されます。',
    repair: 'pitch と yaw に直す',
  },
  'driven-twice.eye': {
    message:
      'ヒューマノイドで {names} が目に割り当てられています。目のボーンがないと、エクスポーターがこう推測します。視線を動かすアプリでは、揺れと競合します。モデリングツールで目の割り当てを外してください。',
  },
  'driven-twice.humanoid': {
    message:
      'ヒューマノイドのボーンが揺れものに含まれています（{names}）。どのアプリでもトラッキングやアニメーションより揺れが優先され、その部位がぶら下がります。髪や服のボーンから始めるか、ヒューマノイドの割り当てを直してください。',
  },
  'driven-twice.jaw': {
    message:
      'ヒューマノイドで {names} があごに割り当てられているため、あごを動かすモーションで引っ張られます。多くのアプリはあごを動かしません。顔にかかる髪を、エクスポーターがこう推測します。モデリングツールであごの割り当てを外してください。',
  },
  'driven-twice.joint': {
    message:
      '{count} 個のジョイントが、ほかのジョイントと同じボーンを使っています（{names}）。UniVRM のアプリは後のものを無視し、three-vrm のアプリは両方を動かすため、震えることがあります。',
    repair: '後のジョイントを削除',
  },
  'driven-twice.nested': {
    message:
      '{count} 本の揺れものは、重複して登録されています（{names}）。VRM 0.x ではルートの下のボーンがすべて揺れるため、どのアプリでも登録どうしが競合し、片方の値は使われません。',
    repair: '余分なルートを削除',
  },
  'driven-twice.root': {
    message:
      '{count} 本の揺れものが、同じボーングループに重複して登録されています（{names}）。UniVRM のアプリは 1 回、three-vrm のアプリは 2 回動かすため、震えることがあります。',
    repair: '重複を削除',
  },
  'empty.avatar': {
    message:
      'このアバターには揺れものがないため、どのアプリでも何も揺れず、コライダーがあっても働きません。アプリの「揺れものを自動設定」を押すか、vrm-sway auto を実行してください。',
  },
  'empty.group': {
    message: '{count} 個のコライダーグループが空で、何にも当たりません（{names}）。',
    repair: '削除する',
  },
  'empty.joints': {
    message: '{count} 本の揺れものにジョイントの一覧がありません（{names}）。three-vrm のアプリでは開けません。',
    repair: '削除する',
  },
  'empty.limit': {
    message: '{count} 個の角度制限が空です（{names}）。UniVRM のアプリでは開けません。',
    repair: '削除',
  },
  'empty.spring': { message: '{count} 本の揺れものにボーンがなく、何も動かしません（{names}）。', repair: '削除する' },
  'gltf.list': {
    message:
      'メッシュに面の一覧がないか、スキンにボーンの一覧がありません（{names}）。three-vrm のアプリでは開けません。モデリングツールから書き出し直してください。',
  },
  'gltf.node': {
    message:
      '{count} 本のボーンが空か、名前が文字列ではありません（{names}）。three-vrm のアプリでは開けません。モデリングツールから書き出し直してください。',
  },
  'gltf.reference': {
    message:
      'ファイルにないボーン、メッシュ、テクスチャなどへの参照が {count} 件あります（{names}）。three-vrm のアプリでは開けません。モデリングツールから書き出し直してください。',
  },
  'gltf.scene': {
    message:
      'ファイルにシーンがないため、three-vrm のアプリでは開けません。モデリングツールから書き出し直してください。',
  },
  'gltf.version': {
    message:
      'ファイルに glTF 2 であることが書かれていないため、three-vrm のアプリでは開けません。モデリングツールから書き出し直してください。',
  },
  'gravity-direction.aslant': {
    message:
      '重力が下を向いていません（{names}）。一定の風を受けたように傾きます。向きはワールドに固定され、アバターと一緒には回りません。',
    repair: '下向きにする',
  },
  'gravity-direction.length': {
    message:
      '{count} か所で、重力の方向の長さが 1 ではありません（{names}）。どのアプリでもその長さが掛かり、重力が数値どおりになりません。',
    repair: '強さを保って長さを 1 にする',
  },
  'gravity-direction.zero': {
    message: '{count} か所で、重力に強さはありますが方向がありません（{names}）。どのアプリでも重力は働きません。',
    repair: '下向きにする',
  },
  'humanoid.absent': {
    message:
      '揺れものはありますが、VRM アバターではありません。対応する glTF ビューアーでは揺れますが、アバター用のアプリでは開けません。使うには VRM として書き出してください。',
  },
  'humanoid.incomplete': {
    message:
      '必須のヒューマノイドボーンがありません（{names}）。UniVRM や three-vrm のアプリでは開けません。ボーンを割り当てて、モデリングツールから書き出し直してください。',
  },
  'humanoid.reference': {
    message:
      'ヒューマノイドの {names} に、ファイルにないボーンが割り当てられています。three-vrm のアプリでは開けません。割り当てを直して、モデリングツールから書き出し直してください。',
  },
  'idle-collider.radius': {
    message:
      '{count} 個のコライダーの半径が 0 です（{names}）。どのアプリでも髪がすり抜けます。半径を設定するか、削除してください。',
  },
  'idle-collider.unused': {
    message:
      '{names} のコライダーを使う揺れものがないため、どのアプリでも髪がすり抜けます。当てたい揺れものに追加するか、削除してください。',
  },
  'left-off': {
    message:
      '{count} 本の揺れものが房の途中で終わっています（{names}）。最後のジョイントから先のボーンにもウェイトがありますが、どのアプリでも揺れません。',
    repair: '残りのボーンを追加',
  },
  'licence.missing': {
    message:
      'タイトル、作者、ライセンスがないため、three-vrm のアプリはアバターとして認識しません。作者が入力して書き出し直す必要があります。',
  },
  'licence.url': {
    message:
      'VRM のライセンス（{url}）が指定されていないため、three-vrm のアプリでは開けません。Sway はライセンスを変更しません。作者が設定して書き出し直す必要があります。',
  },
  limp: {
    message:
      '{count} 本の揺れものには、かたさも重力もありません（{names}）。元に戻る力がないため、どのアプリでも動いた位置に浮いたままになります。どちらかを上げてください。',
  },
  'missing-field.angle': {
    message:
      '{count} 個の角度制限に角度がありません（{names}）。UniVRM のアプリではジョイントが固定され、ほかでは制限されません。',
    repair: '今の動きの値を書き込む',
  },
  'missing-field.drag': {
    message:
      '{count} 個のジョイントに抵抗の値がありません（{names}）。UniVRM のアプリは 0.5、three-vrm のアプリは 0.4 を使うため、Web では揺れが長く続きます。',
    repair: '今の動きの値を書き込む',
  },
  'missing-field.group': {
    message:
      '{count} 個のボーングループに、抵抗やセンターなどの値がありません（{names}）。VRM 1.0 対応の UniVRM のアプリでは開けず、ほかのアプリはそれぞれ違う値を使います。',
    repair: '今の動きの値を書き込む',
  },
  'missing-field.list': {
    message:
      'ボーングループまたはコライダーグループの一覧がありません（{names}）。空でも書かれていないと、VRM 1.0 用の UniVRM を使うアプリでは開けません。',
    repair: '空の一覧を書く',
  },
  'missing-field.node': {
    message:
      '{count} 個のコライダーグループにボーンの指定がありません。VRM 0.x 用の UniVRM のアプリではファイルの最初のノード（{names}）に付き、他のアプリでは無視されます。',
    repair: 'ここでの再生どおりに書く',
  },
  'missing-field.normal': {
    message:
      '{count} 個の平面に向きがありません（{names}）。three-vrm のアプリでは前を向き、UniVRM のアプリでは何にも当たりません。',
    repair: '今の動きの値を書き込む',
  },
  'missing-field.radius': {
    message: '{count} 個のコライダーに半径がありません（{names}）。UniVRM のアプリでは開けません。',
    repair: '今の動きの値を書き込む',
  },
  'missing-field.sphere': {
    message:
      '{count} 個のコライダーに半径か位置がありません（{names}）。VRM 1.0 対応の UniVRM のアプリでは無視されます。',
    repair: '今の動きの値を書き込む',
  },
  misspelt: {
    message:
      '{count} 件の値が、このバージョンの VRM にはない名前で保存されています（{names}）。どのアプリでも無視され、作者が設定した揺れ方になりません。',
    repair: '正しい名前に直す',
  },
  'never-settles': {
    message: '抵抗がほぼ 0 です（{names}）。どのアプリでも、止まった後まで長く揺れ続けます。',
    repair: '抵抗を {drag} にする',
  },
  'no-center.root': {
    message:
      '多くのアバターと同じく、{count} 本の揺れものにセンターがなく、アプリで歩いたり移動したりすると暴れることがあります。腰より上の階層にある {root} をセンターにすると落ち着きます。腰をセンターにすると、座って配信するときの弾みまでなくなります。',
    repair: '{root} をセンターにする',
  },
  'no-center.rootless': {
    message:
      '多くのアバターと同じく、{count} 本の揺れものにセンターがなく、アプリで歩いたり移動したりすると暴れることがあります。モデリングツールで腰の親にルートボーンを追加し、センターにすると落ち着きます。腰をセンターにすると、座って配信するときの弾みまでなくなります。',
  },
  'node-transform': {
    message:
      '{names} の位置、回転、スケールに使えない値があります。UniVRM のアプリで開けないか、その先が消えます。値をリセットして、モデリングツールから書き出し直してください。',
  },
  'node-tree.loose': {
    message:
      '{count} 本の揺れものがシーンのどこにもつながっていません（{names}）。three-vrm のアプリでは、アバターが動いても取り残されます。体のボーンの子にして、モデリングツールから書き出し直してください。',
  },
  'node-tree.parents': {
    message:
      '親が 2 つあるボーンがあります（{names}）。Sway は最初の親を使いますが、アプリによってはメッシュがずれます。親を 1 つにして、モデリングツールから書き出し直してください。',
  },
  'out-of-range.angle': {
    message:
      '{count} 件の制限角度が負か、大きすぎます（{names}）。UniVRM のアプリは補正しないため、逆向きに曲がることがあります。',
    repair: '使える値に直す',
  },
  'out-of-range.drag': {
    message:
      '{count} か所で、抵抗が 0〜1 の範囲外です（{names}）。どのアプリも補正しません。0 未満では揺れがひとりでに大きくなり、1 を超えると震えます。',
    repair: '使える値に直す',
  },
  'out-of-range.force': {
    message:
      '{count} か所で、かたさか重力が負の値です（{names}）。どのアプリでも揺れものが折り返したり浮き上がったりします。',
    repair: '使える値に直す',
  },
  'out-of-range.normal': {
    message: '{count} 個の平面がどちらも向いておらず（{names}）、どのアプリでも何にも当たりません。',
    repair: '前向きにする',
  },
  'out-of-range.radius': {
    message: '負の半径が {count} 件あります（{names}）。どのアプリでも髪がコライダーに沈んだり、すり抜けたりします。',
    repair: '使える値に直す',
  },
  rigid: {
    message:
      '{count} 本の揺れものは、長さに対してかたさと抵抗が大きすぎて、どのアプリでも固まって見えます（{names}）。両方を下げると揺れます。',
  },
  'single-joint.child': {
    message:
      '{count} 本の揺れものにジョイントが 1 つしかありません（{names}）。VRM 1.0 では最後のジョイントは先端の位置を示すだけなので、どのアプリでも揺れません。',
    repair: '次のボーンを先端にする',
  },
  'single-joint.leaf': {
    message:
      '{count} 本の揺れものにジョイントが 1 つしかありません（{names}）。VRM 1.0 では最後のジョイントは先端の位置を示すだけなので、どのアプリでも揺れません。末端ノードを追加してください。',
  },
  'spec-version.avatar': {
    message:
      'アバターのバージョン番号が草案のものか、ありません。three-vrm のアプリはアバターとして認識しません。新しいツールで書き出し直すか、1.0 にして結果を確かめてください。',
    repair: '1.0 にする',
  },
  'spec-version.collider': {
    message:
      '平面や内側のコライダー {count} 個のバージョン番号が草案のものか、ありません（{names}）。three-vrm のアプリは代わりの形状を、UniVRM のアプリは本来の形状を使います。',
    repair: '1.0 にする',
  },
  'spec-version.constraint': {
    message:
      '{count} 個のコンストレイントのバージョンが草案のものか、書かれていません（{names}）。three-vrm のアプリでは無視されるため、UniVRM のアプリでしか追従しません。',
    repair: '1.0 にする',
  },
  'spec-version.limit': {
    message: '{count} 個の角度制限のバージョン番号が文字列ではありません（{names}）。UniVRM のアプリでは開けません。',
    repair: '1.0 にする',
  },
  'spec-version.springs': {
    message: '揺れもののバージョン番号が草案のものか、ありません。three-vrm のアプリでは何も揺れません。',
    repair: '1.0 にする',
  },
  'spec-version.type': {
    message:
      '揺れもの、コライダー、コンストレイントのバージョン {count} 件が文字列ではないため、UniVRM のアプリでは開けません。',
    repair: '削除',
  },
  'starts-inside.one': {
    message:
      'コライダーに押されて、元の形から最大 {distance} mm 浮いています（{names}）。静止時にジョイントがコライダーの中にあり、どのアプリでも押し出されます。修正すると、当たり判定を小さくし、この揺れものに限ってコライダーを縮めるため、貫通が増えることがあります。',
    repair: '重なりをなくす',
  },
  'starts-inside.slight': {
    message:
      'コライダーに押されて最大 {distance} mm 浮いていますが、ほとんど目立ちません（{names}）。静止時にジョイントがコライダーの中にあり、どのアプリでも押し出されます。',
    repair: '重なりをなくす',
  },
  'starts-inside.squeezed': {
    message:
      'アバターが止まっていても震えます（{names}）。静止時にジョイントがコライダーの中にあり、押し出されて動き続けます。修正すると、当たり判定を小さくし、この揺れものに限ってコライダーを縮めます。',
    repair: '重なりをなくす',
  },
  'stray-collider.far': {
    message:
      '{count} 個のコライダーがボーンから最大 {distance} cm 離れています（{names}）。その部位では髪が体を貫通します。ワールド座標がオフセットとして書き出された可能性があります。元の位置に戻すか、削除して貫通を修正してください。',
  },
  'stray-collider.tiny': {
    message:
      '{count} 個のコライダーの半径が {size} mm 以下です（{names}）。髪がすり抜けます。書き出し時にメートルとセンチメートルを取り違えた可能性があります。大きくするか、削除してから貫通を直してください。',
  },
  'stray-collider.reach': {
    message:
      '{count} 個のコライダーには、それを使うどの揺れものも、どのポーズでも届きません（{names}）。それでもアプリは判定します。近くの揺れものに割り当てるか、軽量化してください。',
  },
  'stray-entry': {
    message:
      '揺れもの、ジョイント、コライダーの一覧に、null などの不正な項目が {count} 件あります。UniVRM や three-vrm のアプリで開けないことがあります。',
    repair: '削除する',
  },
  'too-large': {
    message:
      'アプリが計算できないほど大きな値が {count} 件あります（{names}）。UniVRM のアプリでは、その部分が消えたり画面いっぱいに伸びたりします。',
    repair: '10 億に下げる',
  },
  'two-versions': {
    message:
      'VRM 0.x と 1.0 の両方のデータがあり、Sway が扱うのは VRM {names} だけです。もう一方を読むアプリには調整が反映されません。どちらか一方だけで書き出してください。',
  },
  'unread.file': {
    message:
      'メッシュの入ったファイルがアバターと一緒にありません（{names}）。貫通の測定と、メッシュを見る検査はしていません。同じフォルダーに置き、まとめて開いてください。',
  },
  'unread.mesh': {
    message:
      '読み込めないメッシュがあります（{names}）。貫通の測定と、メッシュを見る検査はしていません。アバターを書き出し直してください。',
  },
  unweighted: {
    message:
      '{count} 本の揺れものにウェイトがありません（{names}）。どのアプリでも、揺れても見た目は変わりません。メッシュは「揺れるようにする」で揺らせます。',
    repair: '削除',
  },
  'unweighted.spare': {
    message:
      '{count} 本の揺れものは、メッシュを動かしていません（{names}）。服を短くしたとき、エクスポーターがこうしたボーンを残します。削除すると、アプリの計算が少し軽くなります。',
    repair: '削除',
  },
  'wrong-center.carrier': {
    message:
      '{count} 本の揺れもので、付け根のボーンがセンターになっています（{names}）。センターの動きは揺れに伝わらないため、体を動かしても揺れません。',
    repair: 'センターを外す',
  },
  'wrong-center.elsewhere': {
    message:
      '{count} 本の揺れもので、体の別の部位がセンターになっています（{names}）。頭を回すとスカートが揺れるように、その部位が動くたびに揺れます。',
    repair: 'センターを外す',
  },
  'wrong-type.list': {
    message:
      '揺れもののデータの {count} か所で、リストやオブジェクトの代わりに別の値が入っています（{names}）。Sway は無視しますが、UniVRM や three-vrm のアプリで開けないことがあります。修正するとその内容は削除されます。残すにはアバターを書き出し直してください。',
    repair: '読めない値を削除',
  },
  'wrong-type.value': {
    message:
      '数値が文字列になっている、番号が 3.0 になっているなど、アプリが読めない形式の値が {count} 件あります（{names}）。UniVRM のアプリでは開けず、three-vrm のアプリではその部分が消えることがあります。',
    repair: '今の動きの値に書き直す',
  },
  'zero-scale.center': {
    message:
      'センターのスケールが 0 です（{names}）。three-vrm のアプリでは計算できず、メッシュが崩れたり消えたりします。',
    repair: 'センターを外す',
  },
  'zero-scale.inner': {
    message:
      '揺れものの途中に、スケールが 0 のボーンがあります（{names}）。three-vrm のアプリでは計算できず、メッシュが崩れたり消えたりします。スケールを設定して、モデリングツールから書き出し直してください。',
  },
  'zero-scale.joint': {
    message:
      'スケールが 0 のボーンが揺れものに含まれています（{names}）。three-vrm のアプリでは計算できず、メッシュが崩れたり消えたりします。',
    repair: '揺れものから外す',
  },
};
