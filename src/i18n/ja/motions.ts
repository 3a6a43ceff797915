import type { motions as english } from '../en/motions.ts';

export const motions: Record<keyof typeof english, string> = {
  'motion.sway': '左右に揺れる',
  'motion.idle': '待機',
  'motion.walk': '歩く',
  'motion.run': '走る',
  'motion.highKnees': 'もも上げ',
  'motion.jump': 'ジャンプ',
  'motion.spin': '回る',
  'motion.shakeHead': '首を振る',
  'motion.nod': 'うなずく',
  'motion.lookAround': '見回す',
  'motion.bow': 'お辞儀',
  'motion.sit': '座る',
  'motion.stop': '急停止',
  'motion.shake': '振る',
  'motion.turn': '向きを変える',
  'motion.rest': '初期ポーズ',
};
