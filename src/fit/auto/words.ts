export const NOTHING_TO_RIG =
  'No bones were found that could swing. Hair and clothes need bones of their own, with skin weights, and those must come from a modelling tool such as Blender or VRoid Studio.';
