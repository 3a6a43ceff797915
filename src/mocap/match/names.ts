// What a node's name hints at. Rigs disagree on many words: "Leg" is a thigh in some, and a shin in others.

/** Lower-case words with spaces around them, without the rig's prefix. */
export const wordsIn = (name: string) =>
  ` ${name
    .replace(/^.*[:|]|^mixamorig\d*/i, '')
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])|([a-zA-Z])(\d)/g, '$1$3$5 $2$4$6')
    .replace(/[\s_.-]+/g, ' ')
    .toLowerCase()} `;

export const HINTS = {
  /** No part of the body's own frame. */
  other: / (ik|pole|target|ctrl|mch|wings?|cape|prop) |hair|skirt|tail|cloak|coat|sleeve|weapon|髪|スカート/,
  twist: /twist|roll|捩/,
  upperLeg: /thigh|up(per)? ?leg|femur| hip /,
  lowerLeg: /shin|calf|knee|low(er)? ?leg|tibia|ひざ/,
  foot: /foot|ankle|足首/,
  upperArm: /up(per)? ?arm|shldr|humerus|(?<!fore|lower|low) arm /,
  lowerArm: /fore ?arm|elbow|low(er)? ?arm|radius|ひじ/,
  hand: /(hand|wrist)( ([lr]|left|right|\d+|jnt|joint|bind))* $|手首/,
  toes: /toe|ball|つま先/,
  neck: /neck|首/,
  head: / head |頭/,
  end: / (end|nub|top|tip) /,
};

export const FINGER_HINTS = [
  /thumb|親指|finger 0/,
  /index|人指|finger 1/,
  /mid|中指|finger 2/,
  /ring|薬指|finger 3/,
  /pinky|little|小指|finger 4/,
];

/** 1 for left, −1 for right, and 0 where it does not say. */
export const sideIn = (words: string) => Number(/ l |left|左/.test(words)) - Number(/ r |right|右/.test(words));
