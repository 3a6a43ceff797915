import type { swing as english } from '../en/swing.ts';

export const swing: Record<keyof typeof english, string> = {
  'swing.response': '揺れ方',
  'swing.compare': '比較',

  'response.nothing': '揺れものを選択すると、揺れて収まるまでの様子が表示されます。',
  'response.test': '{name} を 30° 傾けて放したとき（コライダーなし）',
  'response.before': '開いたとき',
  'response.after': '現在',
  'response.plot': '{rate} Hz での角度の時間変化',
  'response.settles': '{seconds} 秒で静止',
  'response.never': '10 秒では静止せず',
  'response.bounce': '揺り返し {bounce}%',
  'response.figures': '{settles} · 揺り返し {bounce}% · 垂れ {droop}°',
  'response.rates': 'テストのフレームレート',

  'feel.settleSeconds': '収束（秒）',
  'feel.overshoot': '揺り返し（%）',
  'feel.droopDegrees': '垂れ（度）',
  'feel.working': '値を探しています…',
  'feel.reached': '{count} 本の揺れものを、その数値に合わせました。',
  'feel.missed': '{total} 本のうち {count} 本は、その数値に届きません',
  'feel.nearest':
    'できるだけ近づけました。{name}：{figures}。真下に垂れている揺れものはそれ以上垂れず、揺り返しが大きいほど静止には時間がかかります。',
  'feel.nearest0':
    'できるだけ近づけました。{name}：{figures}。VRM 0.x ではボーングループで値を共有するため、長さの違う揺れものは別に選択して合わせてください。',
  'feel.select': 'それらを選択',
  'feel.tune': '合わせる',

  'compare.against': '比較対象',
  'compare.original': '開いたときのファイル',
  'compare.snapshot': '記録 {number}',
  'compare.runtime': '{name} での動き',
  'compare.rate': '{rate} Hz での動き',
  'compare.ghost': 'ゴースト',
  'compare.off': '非表示',
  'compare.over': '重ねて表示',
  'compare.beside': '並べて表示',
  'compare.help': 'C を押している間、表示が入れ替わります。',
  'compare.working': '両方を再生しています…',
  'compare.alike': 'このモーションでは同じ動きです。値を変えるか、別のものと比較してください。',
  'compare.spring': '揺れもの',
  'compare.most': '先端の差（最大）',
  'compare.mean': '平均',
  'compare.show': '最もずれるフレームへ移動',
  'compare.now': '現在',
};
