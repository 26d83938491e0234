-- The scenes of PVRGeoPOD_SelfTest. Each is built in an empty scene.

fn geopod_testCalls file optionsFile =
(
    select (Box name:"chosen")
    local byKeyword = PVRGeoPOD_Export file options:optionsFile selectedOnly:true
    local byPosition = PVRGeoPOD_Export file optionsFile "selected"
    #(byKeyword, byPosition, try (PVRGeoPOD_Export file optionsFile "nonsense") catch "thrown")
)

fn geopod_testOffset n =
(
    n.objectOffsetPos = [3, -4, 5]
    n.objectOffsetRot = quat 0 0.6 0 0.8
    n.objectOffsetScale = [1, 2, 0.5]
)

fn geopod_testKey n m =
(
    animationRange = interval 0 10
    with animate on at time 10 (n.transform = m)
)

fn geopod_testTransforms =
(
    local mover = Box name:"mover"
    local child = Box name:"child"
    child.transform = scaleMatrix [-1, 1, 1] * transMatrix [40, 0, 0]
    child.parent = mover
    geopod_testOffset child
    geopod_testOffset (Box name:"still" pos:[0, 60, 0])
    geopod_testKey mover (rotateZMatrix 30 * transMatrix [0, 0, 20])
)

fn geopod_testSkin =
(
    local skinned = Box name:"skinned" pos:[5, 6, 7]
    geopod_testOffset skinned
    -- Skin lists its bones by name, which here is not the order of their ids.
    local foot = Dummy name:"z foot" pos:[5, 6, 0]
    local head = Dummy name:"a head" pos:[5, 6, 30]
    head.parent = foot
    geopod_testOffset head
    local m = Skin()
    addModifier skinned m
    geopod_openInPanel skinned m
    skinOps.addBone m foot 0
    skinOps.addBone m head 1
    classOf skinned -- evaluates the stack
    for v = 1 to skinOps.GetNumberVertices m do skinOps.ReplaceVertexWeights m v #(1, 2) #(1 - v / 10.0, v / 10.0)
    geopod_leavePanel()
    clearSelection()
    geopod_testKey head (rotateZMatrix 40 * transMatrix [20, 6, 30])
    #(skinned, head)
)

-- No frame has the bind pose, so only the bind matrices can give it.
fn geopod_testPosedSkin =
(
    local made = geopod_testSkin()
    made[1].transform = transMatrix [0, 30, 0]
    made[2].parent.transform = rotateZMatrix 20 * transMatrix [9, 0, 0]
)

fn geopod_testMovedPivots =
(
    for n in geopod_testSkin() do at time 0 (n.pivot = n.pivot + [4, 0, 9])
)

fn geopod_testNormals =
(
    local n = Box name:"edited"
    local m = Edit_Normals()
    addModifier n m
    geopod_openInPanel n m
    m.SetNormalExplicit 1 explicit:true node:n
    m.SetNormal 1 [0.6, 0.8, 0] node:n
)

fn geopod_testEditable label m =
(
    local n = Editable_mesh name:label
    n.mesh = m
    delete m
)

fn geopod_testBoxMesh =
(
    local source = Box()
    local m = copy source.mesh
    delete source
    m
)

fn geopod_testNoNormals = geopod_testEditable "plain" (geopod_testBoxMesh())

fn geopod_testUvSets = addModifier (Box name:"mapped" mapCoords:true) (Uvwmap mapChannel:3)

fn geopod_testInstances =
(
    local original = Box name:"original"
    local twin = instance original
    twin.name = "twin"
    twin.transform = transMatrix [50, 0, 0]
    geopod_testOffset twin
    Box name:"other"
)

fn geopod_testWarp =
(
    local n = Box name:"warped" pos:[5, 6, 7]
    geopod_testOffset n
    bindSpaceWarp n (SpaceRipple())
)

fn geopod_testDeformer =
(
    local m = Bend()
    addModifier (Box name:"bending") m
    addModifier (Box name:"still") (Bend())
    animationRange = interval 0 10
    with animate on at time 10 (m.angle = 90.0)
)

fn geopod_testTimeTags =
(
    geopod_testKey (Box name:"mover") (transMatrix [10, 0, 0])
    FrameTagManager.CreateNewTag "Walk_start" 2
    FrameTagManager.CreateNewTag "Walk_end" 5
)

fn geopod_testLateKeys =
(
    geopod_testKey (Box name:"mover") (transMatrix [10, 0, 0])
    animationRange = interval 0 4
)

fn geopod_testChannels =
(
    local m = geopod_testBoxMesh()
    meshop.setVertColor m 0 1 (color 255 0 51)
    meshop.setVertAlpha m -2 1 0.25
    setFaceSmoothGroup m 1 (bit.shift 1 31)
    geopod_testEditable "coloured" m
)

fn geopod_testLayers =
(
    local outer = LayerManager.newLayerFromName "outer"
    local inner = LayerManager.newLayerFromName "inner"
    inner.setParent outer
    inner.addNode (Box name:"nested")
    Box name:"shown"
    outer.isHidden = true
)

fn geopod_testAim =
(
    Targetcamera name:"viewer" pos:[0, -100, 0] target:(Targetobject name:"viewed")
    targetSpot name:"lamp" pos:[0, -50, 0] hotspot:30 target:(Targetobject name:"lit")
)

fn geopod_testLights =
(
    Omnilight name:"bulb" rgb:(color 255 102 0) multiplier:0.5 attenDecay:3 decayRadius:10.0
    Directionallight name:"sun"
    Free_Light name:"photometric" rgbFilter:(color 0 51 255)
    local dark = Omnilight name:"dark"
    dark.on = false
)

fn geopod_testCameras =
(
    Freecamera name:"standard" fov:60.0
    local lens = Physical name:"physical"
    lens.specify_fov = true
    lens.fov = 60.0
)

fn geopod_testPaint surface =
(
    local n = Box name:"painted" mapCoords:true
    n.material = surface
)

fn geopod_testMultiSub =
(
    local both = Multimaterial()
    both.materialList = #(PhysicalMaterial name:"even", PhysicalMaterial name:"odd")
    both.materialIDList = #(2, 1)
    geopod_testPaint (Shell_Material originalMaterial:both)
)

fn geopod_testPlacement file =
(
    local image = Bitmaptexture filename:file
    image.coords.U_Tiling = 2.0
    image.coords.U_Offset = 0.25
    image.coords.mapChannel = 3
    local cut = Bitmaptexture filename:file monoOutput:1
    geopod_testPaint (PhysicalMaterial base_color_map:image cutout_map:cut)
    addModifier objects[1] (Uvwmap mapChannel:3)
)

fn geopod_testUserData = geopod_testPaint (PhysicalMaterial name:"paint")
