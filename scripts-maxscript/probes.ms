-- What 3ds Max itself makes of a node, by other calls than those that read its mesh. Vertices and faces count from 0.

fn geopod_writeVertices m vertices stream =
(
    for v in vertices do geopod_writePoint (if v < m.numVerts then getVert m (v + 1) else [0, 0, 0]) stream
    3 * vertices.count
)

-- A face's first corner: its vertex, position, normal and UV.
fn geopod_writeFirstCorner m f stream =
(
    local v = (getFace m f).x as integer
    local rendered = if getFaceSmoothGroup m f == 0 then #() else meshop.getFaceRNormals m f
    local uv = if getNumTVerts m > 0 then getTVert m ((getTVFace m f).x as integer) else [0, 0, 0]
    writeLong stream (v - 1)
    geopod_writePoint (getVert m v) stream
    geopod_writePoint (if rendered.count == 3 then rendered[1] else getFaceNormal m f) stream
    writeFloat stream uv.x
    writeFloat stream uv.y
    9
)

fn geopod_writeProbeOf m vertices faces countsIds stream =
(
    writeLong stream m.numVerts
    writeLong stream m.numFaces
    writeLong stream (getNumTVerts m)
    local written = 3 + geopod_writeVertices m vertices stream
    if faces != undefined do
    (
        for f in faces where f < m.numFaces do written += geopod_writeFirstCorner m (f + 1) stream
    )
    if countsIds do written += geopod_writeMaterialIds m stream
    written
)

-- The counts of vertices, faces and UVs; the chosen vertices; the chosen faces' corners; and perhaps every face's id.
fn geopod_writeProbe n isShape f vertices faces countsIds stream =
(
    local m = at time f (geopod_snapshot n isShape)
    if not geopod_isMesh m do throw (m as string)
    local outcome = try (geopod_writeProbeOf m vertices faces countsIds stream) catch (getCurrentException())
    delete m
    if classOf outcome == String do throw outcome
    outcome
)

-- The number of vertices, then where Skin puts the chosen ones.
fn geopod_writeSkinned n vertices f stream =
(
    local m = at time f (geopod_snapshot n false)
    local written = 1
    writeLong stream (if geopod_isMesh m then m.numVerts else 0)
    if geopod_isMesh m do
    (
        written += geopod_writeVertices m vertices stream
        delete m
    )
    written
)

fn geopod_writeObjectWorlds nodes frames stream =
(
    for f in frames do at time f (for n in nodes do geopod_writeMatrix n.objectTransform stream)
    12 * nodes.count * frames.count
)
