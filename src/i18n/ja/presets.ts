import type { presets as english } from '../en/presets.ts';

export const presets: Record<keyof typeof english, string> = {
  'preset.title': '{from} の設定を {to} に適用',
  'preset.apply': '適用',
  'preset.openAndApply': '開いて適用',
  'preset.atStake':
    '今のアバターは閉じられ、一致した設定だけが引き継がれます。すべての変更をファイルに残すには、先にエクスポートしてください。',
  'preset.same': 'このアバターはすでにこの設定です。',
  'preset.noMatch': '一致するものがありません。別のモデルの設定ではありませんか？',
  'preset.failed': '{name} から設定を取り込めません',
  'preset.noAvatar': '先にアバターを開いてから、プリセットを適用してください。',
  'preset.section.matched': '一致したもの',
  'preset.section.unmatched': '一致しなかったもの',
  'preset.section.lost': 'このファイルに保存できないもの',
  'preset.more': '{names} ほか {count} 件',
  'preset.empty': 'プリセットが空です。アバターから保存し直してください。',
  'preset.tooLarge': 'プリセットが上限の 64 MiB を超えています。揺れものを減らして保存してください。',
  'preset.encoding': '{line} 行目が UTF-8 でも BOM 付きの UTF-16 でもありません。UTF-8 で保存し直してください。',
  'preset.badJson':
    '{line} 行目の {column} 文字目が JSON として正しくありません。その付近のカンマ、引用符、括弧を確認してください。',
  'preset.notPreset': 'Sway のプリセットではありません。Sway で保存した .json か、.vrm を選んでください。',
  'preset.later':
    'このプリセットはバージョン {version} ですが、この Sway が読めるのはバージョン 2 までです。Sway を更新してください。',
  'preset.wrongValue': '{line} 行目: {field} が {received} になっています。{expected} に直してください。',
  'preset.missingField': '{line} 行目: {field} がありません。追加してください。',
  'preset.unknownField': '{line} 行目: {field} はプリセットの項目ではありません。綴りを確認するか、削除してください。',
  'preset.unknownName': '{line} 行目: {field} の「{name}」が "{list}" にありません。綴りを確認してください。',
  'preset.lateParent': '{line} 行目: {field} の「{name}」がそれより前にありません。親ボーンを先に書いてください。',
  'preset.repeatedName': '{line} 行目: {field} の「{name}」が重複しています。別々の名前にしてください。',
  'preset.nothing': 'このアバターには揺れものがありません。別のファイルを選んでください。',
  'preset.rebuilt': 'このアバターのスカートを、{names} 本のチェーンで作り直します。',
  'preset.newBones': 'このアバターに、ボーンとウェイトを追加します: {names}',
  'preset.noNewBones':
    'プリセットがボーンを付けるメッシュが、このアバターにないか、ボーンを付けられません。理由は「揺れるようにする」で確認できます。適用しないもの: {names}',
  'preset.notRebuilt':
    'プリセットのスカートは作り直されたものですが、このアバターのスカートは作り直せません。理由は、手動で作り直すと表示されます。適用しなかったもの：{names}',
  'preset.matched': '{count} 本のチェーンが一致: {names}',
  'preset.created': '{count} 本のチェーンを作成: {names}',
  'preset.resized':
    'この体の大きさはプリセットの {names} です。コライダーと当たり判定、そして体と一緒に拡縮された揺れもののかたさと重力を合わせます。',
  'preset.completed': 'プリセットでは揺れ、ここでは揺れていなかったボーンを追加します: {names}',
  'preset.joined': 'より長いチェーンの一部になり、センターとコライダーを共有します: {names}',
  'preset.split': 'チェーンごとに設定が異なるため、ボーングループを分割します: {names}',
  'preset.drivenTwice':
    'プリセットでは 2 つの揺れものに入っていますが、このファイルでは 1 つのため、揺れ方が変わることがあります。UniVRM が使う値を設定します: {names}',
  'preset.unread':
    'このファイルの揺れものは宣言がないかドラフト版のため、{names} のアプリではまだ揺れません。安全な修復で直せます。',
  'preset.repeats': 'このファイルでは重複して登録されているため、プリセットと同じく 1 つにします: {names}',
  'preset.centerCleared': 'プリセットにないため、センターを外します: {names}',
  'preset.centerMoved': 'プリセットに合わせて、センターを別のボーンに変えます: {names}',
  'preset.replaced': 'このコライダーは削除し、プリセットのものに置き換えます: {names}',
  'preset.leftColliders': 'このコライダーはほかの揺れもののために残し、一致した揺れものからは外します: {names}',
  'preset.outOfRange':
    '負の値か、1 を超える抵抗があります。どのアプリも補正しないため、プリセットを確認してください: {names}',
  'preset.noBones': 'プリセットの {count} 本のチェーンに一致するボーンがありません: {names}',
  'preset.taken': '体または他の揺れもののボーンのため、作成しません: {names}',
  'preset.otherBones': 'プリセットとはボーンの数か形が違うため、揺れ方が少し変わります: {names}',
  'preset.noColliderBone': '一致するボーンがないため、コライダーを省きます: {names}',
  'preset.movedColliders': 'このボーンがないため、コライダーは 1 つ上のボーンに付けます: {names}',
  'preset.noCenter': '一致するボーンがないため、センターは変更しません: {names}',
  'preset.untouched': 'プリセットにないため、変更しません: {names}',
  'preset.unwired':
    'プリセットにはその部位のコライダーがないため、ファイルに残しますが、どの揺れものも使いません: {names}',
  'preset.unlimited': 'プリセットにないため、角度制限を外します: {names}',
  'preset.ends':
    'プリセットとは末端ノードの位置が違いますが、ファイルのボーンは動かさないため、先端の揺れ方が変わります: {names}',
  'preset.curves': 'VRM 0.x はチェーン全体で値が 1 つのため、カーブは平均値になります: {names}',
  'preset.limits': 'VRM 0.x には角度制限がないため、省きます: {names}',
  'preset.capsules': 'VRM 0.x にはカプセルがないため、球の列になります: {names}',
  'preset.shapes': 'VRM 0.x には平面と内側コライダーがないため、省きます: {names}',

  'value.number': '数値',
  'value.string': '文字列',
  'value.boolean': 'true か false',
  'value.Array': '[ ] のリスト',
  'value.Object': '{ } の項目',
  'value.or': '{first}または{second}',
};
