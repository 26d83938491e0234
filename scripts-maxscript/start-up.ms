-- Loads geopod as 3ds Max starts. A name must be defined before a script that uses it is read, hence the order.
global geopod_folder = getFilenamePath (getSourceFileName())
global geopod_python
global geopod_loadFailure
global PVRGeoPOD_Export
global PVRGeoPOD_SelfTest

fileIn (geopod_folder + "nodes.ms")
fileIn (geopod_folder + "interface.ms")
fileIn (geopod_folder + "meshes.ms")
fileIn (geopod_folder + "normals.ms")
fileIn (geopod_folder + "probes.ms")
fileIn (geopod_folder + "skins.ms")
fileIn (geopod_folder + "user-data.ms")
fileIn (geopod_folder + "dialog.ms")
fileIn (geopod_folder + "menus.ms")

fn geopod_refuseExport file options:undefined selectedOnly:false = throw geopod_loadFailure

try
(
    (python.Import "sys").path.insert 0 (geopod_folder + "../python")
    geopod_python = (python.Import "importlib").import_module "geopod_max.max.entry_points"
    -- A MAXScript function has a fixed number of positional arguments. A Python one takes Maya's forms as well.
    PVRGeoPOD_Export = geopod_python.pvrgeopod_export
    PVRGeoPOD_SelfTest = geopod_python.pvrgeopod_self_test
)
catch
(
    geopod_loadFailure = "geopod did not load. It needs 3ds Max's Python 3; run `geopod doctor`. " + getCurrentException()
    PVRGeoPOD_Export = geopod_refuseExport
    format "%\n" geopod_loadFailure
)
