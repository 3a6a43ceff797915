// The welcome screen, the top bar, opening and saving.

export const shell = {
  'welcome.title': 'Tune how hair and clothes swing',
  'welcome.lead': 'Change the springs while your avatar moves, then export the same file with only those changes.',
  'welcome.drop': 'Drop a VRM 0.x or 1.0 file anywhere',
  'welcome.choose': 'Choose a file',
  'welcome.sample': 'Try the sample',
  'welcome.private': 'Your file never leaves this computer.',
  'welcome.guide': 'Read the guide',

  'open.input': 'Avatar file',
  'open.drop': 'Drop to open',
  'open.reading': 'Reading {name}…',
  'open.drawing': 'Preparing meshes and textures…',
  'open.failed': 'Could not open {name}',
  'open.unused': 'Sway takes one file at a time. It took {name}, and not {others}.',
  'open.unreadable':
    'The browser could not read it ({detail}). Check that it is a file and still there, and try again.',

  'drop.open': 'Open it',
  'drop.open.help': 'In place of this avatar',
  'drop.keep': 'Open it and keep my tuning',
  'drop.keep.help': 'For a new export of this model',
  'drop.take': 'Take the tuning from it',
  'drop.take.help': 'An avatar or a preset',

  'bar.version': 'VRM {version}',
  'bar.unexported': 'Has unsaved edits',
  'bar.playsLike': 'Plays like',
  'bar.playsLike.hint':
    'Apps swing the same file differently. Choose yours. If it is not listed: most VTuber apps use UniVRM, and most web apps three-vrm.',
  'bar.rate': 'Step rate',
  'bar.hertz': '{rate} Hz',
  'bar.apps': 'Apps',
  'bar.runtimes': 'Runtimes',
  'bar.moreRuntimes': 'List all runtimes',

  'app.playedAs': 'Played as {name}.',
  'app.unknownRuntime': 'Which runtime {app} uses is not known.',
  'app.unknownRate': 'Its frame rate is not known, so {rate} Hz is assumed.',
  'app.facts': 'From what was published by {date}, and not tried in the app.',

  'runtime.univrm': 'UniVRM',
  'runtime.univrm-migrated': 'UniVRM, 0.x migrated',
  'runtime.univrm-0.121': 'UniVRM 0.121',
  'runtime.three-vrm': 'three-vrm',
  'runtime.three-vrm-3.6': 'three-vrm 3.6',
  'runtime.spec': 'VRM spec',

  'menu.file': 'File',
  'menu.edit': 'Edit',
  'menu.view': 'View',
  'menu.springs': 'Springs',
  'menu.colliders': 'Colliders',
  'menu.on': 'on',
  'menu.motion': 'Motion',

  'palette.search': 'Type what you want to do',
  // A word in an action's name, and the other words that the page has for the same.
  'palette.synonyms':
    'Find parts to rig: Auto-rig; clipping of the selection: Fix this part; Mute: Muted; Hide: Hidden',
  'palette.nothing': 'No command has that name.',

  'mouse.title': 'Mouse',
  'mouse.orbit': 'Orbit',
  'mouse.orbit.how': 'Left drag',
  'mouse.pan': 'Pan',
  'mouse.pan.how': 'Right drag',
  'mouse.zoom': 'Zoom',
  'mouse.zoom.how': 'Wheel',
  'mouse.extend': 'Extend the selection',
  'mouse.extend.how': 'Ctrl or Shift + click',
  'mouse.joint': 'Select one joint',
  'mouse.joint.how': 'Alt + click, or double-click',

  'tabs.label': 'Details',
  'tabs.fold': 'Hide or show this panel',
  'tabs.fill': 'Fill the window',

  'tab.graph': 'Graph',
  'tab.file': 'File',
  'tab.changes': 'Changes',
  'tab.problems': 'Problems',
  'tab.swing': 'Swing',

  'save.done': 'Saved {name}.',
  'save.failed': 'The file could not be saved there ({detail}). It is downloaded as {name} instead.',

  'autosave.found': 'You have edited this file before',
  'autosave.restore': 'Restore',
  'autosave.discard': 'Discard',
  'autosave.discard.title': 'Discard the edits of {name}?',
  'autosave.discard.text': '{summary}. They were never exported, and Undo cannot bring them back.',
  'autosave.held': 'Another tab is still working on those edits. Close it first.',
  'autosave.change': '{what}: {how}',
  'autosave.count': '{count} {count|change|changes}',
  'autosave.at': '{time}',
  'autosave.exported': '{time}, exported',
  'autosave.unfinished': 'Edits that you have not exported',
  'autosave.needsMotion': 'Your edits are back. To play {names} and fix clipping for it, drop it on the page again.',
  'autosave.needsFile': 'Open {name} again, and your edits will be put back.',
  'autosave.damaged': 'The saved edits are damaged and could not be restored. The file is open as it came.',
  'autosave.full': 'The browser’s storage is full, so your edits are not being saved. Export to keep them.',
  'autosave.blocked': 'The browser is blocking storage, so your edits are not being saved. Export to keep them.',

  'leave.title': '{name} has unexported edits',
  'leave.text': 'Opening {next} closes it. Export it first to have those edits in a file.',
  'leave.export': 'Export, then open',
  'leave.anyway': 'Open anyway',

  'update.waiting': 'A new version of Sway is ready.',
  'update.reload': 'Reload',

  'guard.failed': 'This panel failed ({detail}). Your edits are safe, and Export still works.',
  'guard.retry': 'Try again',

  'job.failed': 'That could not be worked out ({detail}). Nothing was changed. Try again, or reload the page.',
  'job.overtaken': 'The work was stopped, because the avatar was edited meanwhile.',

  close: 'Close',

  cancel: 'Cancel',
} as const;
