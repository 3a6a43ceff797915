import type { auto as english } from '../en/auto.ts';

export const auto: Record<keyof typeof english, string> = {
  'auto.title': '揺らせる部位',
  'auto.looking': 'ボーンを調べています…',
  'auto.help':
    '行にポインターを合わせると、その部分が分かります。チェックした部位はアバター上で色が付きます。種類に合わせて揺れものとコライダーを設定します。',
  'auto.allSwing': '揺らせるボーンは、すべて揺れものになっています。',
  'auto.nothing':
    '揺らせるボーンが見つかりません。髪や服には専用のボーンとウェイトが必要です。Blender や VRoid Studio などのモデリングツールで付けてください。',
  'auto.byHand': '自分で揺れものを作るには、付け根のボーンをクリックしてください。',
  'auto.kind': '{name}の種類',
  'auto.strands': '{part}に {count} 本',
  'auto.firmness': '揺れ方',
  'auto.run': '揺れものを自動設定',
  'auto.working': '揺れものを設定し、貫通を減らしています…',
  'auto.result': '揺れもの {strands} 本とコライダー {colliders} 個を追加しました',
  'auto.ghost': '設定前',
  'auto.keep': 'この設定を使う',
  'auto.still': '揺らせるのに揺れていない部位があります: {names}',

  'firmness.softer': 'やわらかめ',
  'firmness.usual': 'ふつう',
  'firmness.firmer': 'かため',

  'loose.bangs': '前髪',
  'loose.longHair': 'ロングヘア',
  'loose.twinTail': 'ツインテール',
  'loose.skirt': 'スカート',
  'loose.coat': 'コート',
  'loose.sleeve': '袖',
  'loose.ribbon': 'リボン',
  'loose.tail': 'しっぽ',
  'loose.ears': '耳',
  'loose.bust': '胸',
};
