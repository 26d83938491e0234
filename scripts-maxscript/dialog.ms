-- The options dialog. Its pages are generated from the table of options, and Python acts on each event.
global geopod_dialogAction
global geopod_typedName

rollout geopod_dialog "PVRGeoPOD options" width:560
(
    subRollout mainPage "" width:540 height:124 align:#center
    checkbox selectedOnly "Selected objects only" offset:[4, 0]
    group "Configuration"
    (
        dropdownList configurations ""
        button saveAs "Save As..." width:100 across:5
        button renameIt "Rename..." width:100
        button deleteIt "Delete" width:100
        button fromFile "From File..." width:100
        button toFile "To File..." width:100
    )
    subRollout pages "" width:540 height:340 align:#center
    checkbox showsPage "Show the result in the browser" across:3 offset:[0, 4]
    button accept "Export" width:120 align:#right offset:[50, 0]
    button dismiss "Close" width:120 align:#right

    on geopod_dialog open do geopod_dialogAction "open"
    on configurations selected place do geopod_dialogAction "use"
    on saveAs pressed do geopod_dialogAction "save"
    on renameIt pressed do geopod_dialogAction "rename"
    on deleteIt pressed do geopod_dialogAction "delete"
    on fromFile pressed do geopod_dialogAction "import"
    on toFile pressed do geopod_dialogAction "write"
    on accept pressed do geopod_dialogAction "accept"
    on dismiss pressed do destroyDialog geopod_dialog
)

fn geopod_showDialog act =
(
    geopod_dialogAction = act
    createDialog geopod_dialog modal:true
)

rollout geopod_namePrompt "Name of the configuration" width:300
(
    edittext field ""
    button accept "OK" width:80 across:2
    button dismiss "Cancel" width:80

    on geopod_namePrompt open do
    (
        field.text = geopod_typedName
        geopod_typedName = undefined
    )
    on accept pressed do
    (
        geopod_typedName = field.text
        destroyDialog geopod_namePrompt
    )
    on dismiss pressed do destroyDialog geopod_namePrompt
)

-- Undefined when the user cancels.
fn geopod_askName suggestion =
(
    geopod_typedName = suggestion
    createDialog geopod_namePrompt modal:true
    geopod_typedName
)

fn geopod_exportFromMenu selectedOnly =
(
    if geopod_loadFailure == undefined then geopod_python.geopod_export_from_menu selectedOnly
    else messageBox geopod_loadFailure title:"PVRGeoPOD"
)
