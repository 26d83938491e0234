import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { currentOptions, listConfigurations, loadConfiguration } from '../../../daemon/options/saved/configurations.ts';
import { OPTION_TABLE, unmetNeeds } from '../../../daemon/options/table.ts';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { scratch } from '../../support/run.ts';
import { SCENES } from './export-all.ts';

const test = testNeeding('blender');

test('the add-on has its menu item and operator, starts no daemon, and can be switched off and on', () => {
  const home = scratch();
  const source = `
addon_utils.disable("geopod", default_set=True)
gone = "geopod" not in dir(bpy.ops.export_scene)
addon_utils.enable("geopod", default_set=True)
texts = []
class Menu:
    layout = property(lambda self: self)
    def operator(self, name, text): texts.append([name, text])
for draw in bpy.types.TOPBAR_MT_file_export.draw._draw_funcs:
    if draw.__module__.startswith("geopod"): draw(Menu(), None)
properties = bpy.ops.export_scene.geopod.get_rna_type().properties
result = [gone, texts, {each.identifier: each.default for each in properties if not each.is_hidden}]`;
  expect(runBlender(source, { env: { GEOPOD_HOME: home } }).result).toEqual([
    true,
    [['export_scene.geopod', 'PVRGeoPOD (.pod/.h/.cpp)']],
    {
      ...{ filepath: '', options_file: '', use_selection: false },
      ...{
        preset: '',
        clips: '',
        clip_names: '',
        textures: '',
        use_custom_properties: false,
        use_scene_settings: false,
      },
    },
  ]);
  expect(existsSync(join(home, 'daemon.json'))).toBe(false);
});

test('the dialog shows the whole table, and what it sets is saved, shared and used', () => {
  const source = `
import dialog, webbrowser
from geopod.blender.ui.form import form
bpy.ops.mesh.primitive_cube_add()
bpy.ops.wm.save_as_mainfile(filepath=folder + "/scene.blend")
bpy.ops.geopod.load_options()
holder = bpy.context.window_manager.geopod
result = {"opening": list(dialog.visible_options())}
holder.option_uv3 = True
result["with_uv3"] = list(dialog.visible_options())
holder.option_uv3 = False
result.update(drawn=dialog.drawn_options(), wide=dialog.drawn_options(600))
holder.option_coordinate_system = "1"
holder.option_position_components = "xz-y"
holder.option_user_data_script = "//data.py"
holder.option_normal_components = "nonsense"
result["refused"] = [form.refusal, holder.option_normal_components]
bpy.ops.geopod.save_configuration(name="First")
bpy.ops.geopod.rename_configuration(name="Mobile")
bpy.ops.geopod.export_options(filepath="//mobile.txt")
bpy.ops.geopod.save_configuration(name="Spare")
bpy.ops.geopod.delete_configuration()
bpy.ops.geopod.use_configuration(name=form.configurations[0]["name"])
result["preset"] = holder.option_coordinate_system
bpy.ops.geopod.import_options(filepath="//mobile.txt")
bpy.ops.export_scene.geopod(filepath="//out.pod")
bpy.ops.export_scene.geopod(filepath="//out.h", options_file="//mobile.txt")
webbrowser.open = lambda url: result.setdefault("url", url)
bpy.ops.geopod.view_result()
result["id"] = form.last_export.id`;
  const { result, folder, output } = runBlender(source, { modules: [SCENES] });
  const enabled = OPTION_TABLE.map((row) => [row.name, unmetNeeds(row, DEFAULT_OPTIONS).length === 0]);
  expect(result.drawn).toEqual(Object.fromEntries(enabled));
  expect(result.wide).toEqual(result.drawn);
  expect(result.opening.slice(0, 4)).toEqual(['engine', 'clips', 'textures', 'geometry']);
  expect(result.opening.filter((name) => /^uv\d|-components$/.test(name))).toEqual([]);
  expect(result.with_uv3).toContain('uv3');
  expect(result.refused).toEqual([expect.stringContaining('nonsense'), 'xyz']);
  expect(result.preset).toBe('2');
  expect(listConfigurations().filter(({ preset }) => !preset)).toMatchObject([{ name: 'Mobile' }]);
  expect(loadConfiguration('Mobile')).toMatchObject({ cS: 1, sScriptFile: join(folder, 'data.py') });
  expect(currentOptions()).toEqual(loadConfiguration('Mobile'));
  expect(readFileSync(join(folder, 'out.pod'), 'latin1')).toContain('\ncS=1\n');
  expect(readFileSync(join(folder, 'out.h'), 'utf8')).toContain('_out_pod[]');
  expect(new URL(result.url).searchParams.get('export')).toBe(result.id);
  expect(output).not.toMatch(/RuntimeWarning|DeprecationWarning/);
});
