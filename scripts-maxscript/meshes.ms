-- The loops over vertices and faces. They write binary files, since a call from Python for each would be far slower.

-- This and geopod_snapshotMesh give a TriMesh in object space, which the caller deletes. Some plug-ins' objects
-- claim a mesh and have none: they give the error's text, or undefined.
fn geopod_objectMesh n f = at time f (try (copy n.mesh) catch (getCurrentException()))

-- Space warps and the thickness of a renderable spline show only in a snapshot, which is in world space.
fn geopod_snapshot n isShape = try (snapshotAsMesh n renderMesh:isShape) catch (getCurrentException())

fn geopod_isMesh m = classOf m == TriMesh

fn geopod_snapshotMesh n isShape offset f = at time f
(
    local m = geopod_snapshot n isShape
    local toObject = inverse (offset * n.transform)
    if geopod_isMesh m do
    (
        for v = 1 to m.numVerts do setVert m v ((getVert m v) * toObject)
    )
    m
)

fn geopod_writeIndices corners stream =
(
    writeLong stream ((corners.x as integer) - 1)
    writeLong stream ((corners.y as integer) - 1)
    writeLong stream ((corners.z as integer) - 1)
)

fn geopod_writePositions m stream =
(
    for v = 1 to m.numVerts do geopod_writePoint (getVert m v) stream
    3 * m.numVerts
)

fn geopod_writeCorners m stream =
(
    for f = 1 to m.numFaces do geopod_writeIndices (getFace m f) stream
    3 * m.numFaces
)

fn geopod_writeMaterialIds m stream =
(
    for f = 1 to m.numFaces do writeLong stream ((getFaceMatID m f) - 1)
    m.numFaces
)

fn geopod_writeSmoothingGroups m stream =
(
    for f = 1 to m.numFaces do writeLong stream (getFaceSmoothGroup m f)
    m.numFaces
)

-- -2 is alpha, 0 is colour, and from 1 on they are UVW. A supported channel can be empty.
fn geopod_mapChannels m =
(
    for c = -2 to ((meshop.getNumMaps m) - 1) where meshop.getMapSupport m c and meshop.getNumMapVerts m c > 0 collect c
)

fn geopod_writeMapValues m c stream =
(
    local valueAt = meshop.getMapVert
    local valueCount = meshop.getNumMapVerts m c
    for v = 1 to valueCount do geopod_writePoint (valueAt m c v) stream
    3 * valueCount
)

fn geopod_writeMapCorners m c stream =
(
    local cornersOf = meshop.getMapFace
    for f = 1 to m.numFaces do geopod_writeIndices (cornersOf m c f) stream
    3 * m.numFaces
)

-- For baking: the number of faces, then every vertex in object space. Where there is no mesh, there are none.
fn geopod_writeShape n isShape isWarped f stream =
(
    local m = if isShape or isWarped then geopod_snapshotMesh n isShape (geopod_objectOffset n isWarped f) f
    else geopod_objectMesh n f
    local written = 1
    writeLong stream (if geopod_isMesh m then m.numFaces else 0)
    if geopod_isMesh m do
    (
        written += geopod_writePositions m stream
        delete m
    )
    written
)
