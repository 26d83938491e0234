-- Explicit normals.

-- Only Edit Normals shows explicit normals. It goes on a scratch node, so that the user's stack is never touched
-- and its faces are the mesh's own triangles. The caller passes that node to geopod_deleteNode.
fn geopod_scratchNode = with undo off with redraw off (Editable_mesh name:"geopod scratch")

fn geopod_deleteNode n = with undo off with redraw off (delete n)

-- Spares a mesh that has none its visit to the Modify panel. `n` is a scratch node. This is the only use of .NET, and if
-- it throws, every mesh gets the visit.
fn geopod_hasSpecifiedNormals n m = with undo off with redraw off
(
    n.mesh = m
    local core = (dotNetClass "Autodesk.Max.GlobalInterface").Instance.COREInterface
    local held = (core.GetINodeByHandle n.inode.handle).ObjectRef
    -- The property has been renamed between versions.
    local heldMesh = if isProperty held #Mesh__TriObject then held.Mesh__TriObject
    else if isProperty held #Mesh_ then held.Mesh_
    else held.Mesh
    local specified = heldMesh.SpecifiedNormals
    specified != undefined and specified.NumNormals > 0
)

fn geopod_addNormalReader n m = with undo off with redraw off
(
    local reader = Edit_Normals()
    n.mesh = m
    addModifier n reader
    classOf n -- evaluates the stack
    if (reader.GetNumFaces node:n) != m.numFaces do geopod_openInPanel n reader
    if (reader.GetNumFaces node:n) != m.numFaces do throw "Edit Normals shows no faces"
    reader
)

fn geopod_writeNormalValues n reader stream =
(
    local normalAt = reader.GetNormal
    local normalCount = reader.GetNumNormals node:n
    for i = 1 to normalCount do geopod_writePoint (normalAt i node:n) stream
    3 * normalCount
)

fn geopod_writeNormalCorners n reader stream =
(
    local normalOf = reader.GetNormalID
    local faceCount = reader.GetNumFaces node:n
    for f = 1 to faceCount do for corner = 1 to 3 do writeLong stream ((normalOf f corner node:n) - 1)
    3 * faceCount
)
