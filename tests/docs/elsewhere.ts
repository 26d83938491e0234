// The manual's blocks that examples.test.ts does not run. Each line has a page, a language, and how the block begins
// (or '', if the test runs every block of that language on the page).

/** Then comes the test that reads the block from the page and runs it. */
export const RUN_ELSEWHERE = [
  ['README.md', 'sh', 'npm run build', 'package/installed.test.ts'],
  ['README.md', 'python', 'bpy.ops', 'docs/character.test.ts'],
  ['docs/3ds-max.md', 'maxscript', '', 'bridges/max/entry-points.test.ts'],
  ['docs/batches.md', 'ninja', 'rule pod', 'cli/depfile.test.ts'],
  ['docs/batches.md', 'sh', '', 'cli/batch.test.ts'],
  ['docs/blender.md', 'python', 'import bpy', 'bridges/blender/docs.test.ts'],
  ['docs/blender.md', 'python', 'def Define', 'bridges/blender/docs.test.ts'],
  ['docs/blender.md', 'sh', 'blender --background', 'bridges/blender/docs.test.ts'],
  ['docs/comparing.md', 'sh', 'geopod diff knight.pod knight.fbx', 'docs/character.test.ts'],
  ['docs/installing.md', 'bat', '', 'windows/docs.test.ts'],
  ['docs/library.md', 'js', 'import', 'package/installed.test.ts'],
  ['docs/maya.md', 'mel', 'PVRGeoPOD_Export', 'bridges/maya/docs.test.ts'],
  ['docs/maya.md', 'mel', 'geopodSelfTest', 'bridges/maya/self-test.test.ts'],
  ['docs/maya.md', 'python', 'from maya import cmds', 'bridges/maya/docs.test.ts'],
  ['docs/options.md', 'ini', '# Comments', 'options/reference.test.ts'],
  ['docs/options.md', 'yaml', 'flip-v', 'options/reference.test.ts'],
  ['docs/user-data.md', 'c', '#include', 'docs/docs.test.ts'],
];

/** Then comes the reason. PowerShell's spellings are only in the running text, as Wine has no PowerShell. */
export const NOT_RUN = [
  ['README.md', 'sh', 'npm run demo\nnpm test\n', "The second is this suite. docs.test.ts runs the first one's script"],
  ['docs/clips.md', 'objc', 'CC3Node', "cocos3d needs Apple's frameworks"],
  ['docs/installing.md', 'text', 'setx', "It would change the tester's own account, and Wine's setx does nothing"],
  ['docs/scenes.md', 'text', 'Σ', 'It is a formula'],
  ['docs/speed.md', 'text', 'npm run bench', 'The benchmarks take many minutes, and need a quiet computer'],
  ['docs/textures.md', 'text', '--texture-extension pvr', 'PVRTexToolCLI is not free to ship'],
  ['docs/3ds-max.md', 'diff', '- exportFile', 'It shows a line to replace. The MAXScript above it has the new call'],
];

/** What the running text names, and no block shows. */
export const ONLY_IN_TEXT = {
  'geopod serve': 'It does not return. Every test of a host starts the daemon with it',
  'geopod scratch': 'It is the name of a node in 3ds Max',
};
