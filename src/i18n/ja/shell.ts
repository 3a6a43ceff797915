import type { shell as english } from '../en/shell.ts';

export const shell: Record<keyof typeof english, string> = {
  'welcome.title': '髪や服の揺れを調整',
  'welcome.lead': 'アバターを動かしたまま揺れものを調整し、その変更だけを加えたファイルを書き出せます。',
  'welcome.drop': 'VRM 0.x / 1.0 ファイルをドロップ',
  'welcome.choose': 'ファイルを選ぶ',
  'welcome.sample': 'サンプルを試す',
  'welcome.private': 'ファイルがこのパソコンの外に送られることはありません。日本語は AI モデルが書いたものです。',
  'welcome.guide': 'ガイドを読む',

  'open.input': 'アバターのファイル',
  'open.drop': 'ドロップして開く',
  'open.reading': '{name} を読み込み中…',
  'open.drawing': 'メッシュとテクスチャを準備中…',
  'open.failed': '{name} を開けませんでした',
  'open.unused': '一度に使えるファイルは 1 つです。{name} を使い、{others} は開いていません。',
  'open.unreadable':
    'ブラウザが読み込めませんでした（{detail}）。ファイルがあることを確かめて、もう一度お試しください。',

  'drop.open': '開く',
  'drop.open.help': '今のアバターと入れ替えます',
  'drop.keep': '今の設定を引き継いで開く',
  'drop.keep.help': '同じモデルを書き出し直したときに',
  'drop.take': '設定だけ取り込む',
  'drop.take.help': 'アバターまたはプリセットから',

  'bar.version': 'VRM {version}',
  'bar.unexported': '未保存の変更があります',
  'bar.playsLike': '再現するアプリ',
  'bar.playsLike.hint':
    '同じファイルでもアプリによって揺れ方が違います。使うアプリを選んでください。一覧にない場合、VTuber アプリの多くは UniVRM、Web アプリの多くは three-vrm を使っています。',
  'bar.rate': '計算のフレームレート',
  'bar.hertz': '{rate} Hz',
  'bar.apps': 'アプリ',
  'bar.runtimes': 'ランタイム',
  'bar.moreRuntimes': 'すべてのランタイムを表示',

  'app.playedAs': '{name} として再生します。',
  'app.unknownRuntime': '{app} のランタイムは不明です。',
  'app.unknownRate': 'フレームレートが不明なため、{rate} Hz とします。',
  'app.facts': '{date} までに公開された情報によるもので、アプリでは試していません。',

  'runtime.univrm': 'UniVRM',
  'runtime.univrm-migrated': 'UniVRM（0.x を変換）',
  'runtime.univrm-0.121': 'UniVRM 0.121',
  'runtime.three-vrm': 'three-vrm',
  'runtime.three-vrm-3.6': 'three-vrm 3.6',
  'runtime.spec': 'VRM 仕様',

  'menu.file': 'ファイル',
  'menu.edit': '編集',
  'menu.view': '表示',
  'menu.springs': '揺れもの',
  'menu.colliders': 'コライダー',
  'menu.on': 'オン',
  'menu.motion': 'モーション',

  'palette.search': 'やりたいことを入力',
  'palette.synonyms':
    'エクスポート: 書き出し 書き出す; 貫通: めり込み; 直す: 修正; 修正: 直す; 選択部分の貫通: このパーツを直す; 隠す: 非表示; 揺れを止める: 停止中 ミュート; これだけ揺らす: ソロ; すべて揺らす: 停止 ソロ; 今の状態を記録: スナップショット; ポーズ: テストポーズ; 揺らせる部位: 揺れものを自動設定; 左右をミラー編集: ミラー編集中; ゴースト: 比較; 風: 風の強さ 風向き; 元に戻す: 取り消す; 開く: ファイルを選ぶ; サンプル: サンプルを試す; ガイド: ガイドを読む; プリセットを適用: 設定だけ取り込む; ループ: ループの始点 ループの終点; 軽量化: 衝突判定; 全身を表示: カメラ; 初期値: おすすめの初期値',
  'palette.nothing': 'その名前のコマンドはありません。',

  'mouse.title': 'マウス',
  'mouse.orbit': '回転',
  'mouse.orbit.how': '左ドラッグ',
  'mouse.pan': '平行移動',
  'mouse.pan.how': '右ドラッグ',
  'mouse.zoom': 'ズーム',
  'mouse.zoom.how': 'ホイール',
  'mouse.extend': '選択に追加',
  'mouse.extend.how': 'Ctrl / Shift + クリック',
  'mouse.joint': 'ジョイントを 1 つ選択',
  'mouse.joint.how': 'Alt + クリック／ダブルクリック',

  'tabs.label': '詳細',
  'tabs.fold': 'このパネルを開閉',
  'tabs.fill': 'ウィンドウ全体に広げる',

  'tab.graph': 'グラフ',
  'tab.file': 'ファイル',
  'tab.changes': '変更点',
  'tab.problems': '問題',
  'tab.swing': '揺れ',

  'save.done': '{name} を保存しました。',
  'save.failed': 'その場所には保存できませんでした（{detail}）。代わりに {name} としてダウンロードします。',

  'autosave.found': 'このファイルは以前に編集されています',
  'autosave.restore': '復元',
  'autosave.discard': '破棄',
  'autosave.discard.title': '{name} の編集内容を破棄しますか？',
  'autosave.discard.text': '{summary}。エクスポートされておらず、破棄すると元に戻せません。',
  'autosave.held': 'その編集内容は別のタブで使用中です。先にそのタブを閉じてください。',
  'autosave.change': '{what}：{how}',
  'autosave.count': '{count} 件の変更',
  'autosave.at': '{time}',
  'autosave.exported': '{time}（エクスポート済み）',
  'autosave.unfinished': 'まだエクスポートしていない編集',
  'autosave.needsMotion':
    '編集内容を復元しました。{names} を再生したり貫通の修正に使ったりするには、もう一度ドロップしてください。',
  'autosave.needsFile': '{name} をもう一度開くと、編集内容が復元されます。',
  'autosave.damaged': '保存された編集内容が壊れていて、復元できませんでした。ファイルは元の状態で開いています。',
  'autosave.full': 'ブラウザの保存領域がいっぱいで、自動保存ができません。残すにはエクスポートしてください。',
  'autosave.blocked': 'ブラウザが保存を禁止しているため、自動保存ができません。残すにはエクスポートしてください。',

  'leave.title': '{name} にエクスポートしていない変更があります',
  'leave.text': '{next} を開くと、今のアバターは閉じられます。変更をファイルに残すには、先にエクスポートしてください。',
  'leave.export': 'エクスポートして開く',
  'leave.anyway': 'そのまま開く',

  'update.waiting': 'Sway の新しいバージョンがあります。',
  'update.reload': '再読み込み',

  'guard.failed': 'このパネルでエラーが起きました（{detail}）。編集内容は残っており、エクスポートもできます。',
  'guard.retry': 'もう一度試す',

  'job.failed':
    '計算できませんでした（{detail}）。何も変更していません。もう一度試すか、ページを再読み込みしてください。',
  'job.overtaken': '途中でアバターが編集されたため、計算を中止しました。',

  close: '閉じる',

  cancel: 'キャンセル',
};
