// The Swing tab.

export const swing = {
  'swing.response': 'Response',
  'swing.compare': 'Comparison',

  'response.nothing': 'Select a spring to see how it swings and settles.',
  'response.test': '{name}, turned 30° and let go, with no colliders',
  'response.before': 'as opened',
  'response.after': 'now',
  'response.plot': 'The angle against time at {rate} Hz',
  'response.settles': 'Settles in {seconds} s',
  'response.never': 'Not settled in 10 s',
  'response.bounce': 'bounce {bounce}%',
  'response.figures': '{settles} · bounce {bounce}% · droop {droop}°',
  'response.rates': 'Rate of the test',

  'feel.settleSeconds': 'Settle, s',
  'feel.overshoot': 'Bounce, %',
  'feel.droopDegrees': 'Droop, °',
  'feel.working': 'Finding the values…',
  'feel.reached': '{count} {count|spring swings|springs swing} so now.',
  'feel.missed': 'Those numbers are out of reach for {count} of {total}',
  'feel.nearest':
    'They are as near as they get. {name}: {figures}. A strand that hangs straight down cannot droop, and much bounce takes time to settle.',
  'feel.nearest0':
    'They are as near as they get. {name}: {figures}. In VRM 0.x the strands of a bone group share their values, so select those of another length and tune them apart.',
  'feel.select': 'Select them',
  'feel.tune': 'Tune',

  'compare.against': 'Compare with',
  'compare.original': 'The file as opened',
  'compare.snapshot': 'Snapshot {number}',
  'compare.runtime': 'Played like {name}',
  'compare.rate': 'Played at {rate} Hz',
  'compare.ghost': 'Ghost',
  'compare.off': 'Hidden',
  'compare.over': 'Over the avatar',
  'compare.beside': 'Beside the avatar',
  'compare.help': 'Hold C to flip between the two.',
  'compare.working': 'Playing both…',
  'compare.alike': 'The two move alike in this motion. Change a value, or compare with something else.',
  'compare.spring': 'Spring',
  'compare.most': 'Tips apart, at most',
  'compare.mean': 'Mean',
  'compare.show': 'Go to the frame where they are furthest apart',
  'compare.now': 'Now',
} as const;
