-- The Skin modifier's bones, binds and weights.

-- Older versions answer only from the Modify panel, and only it tells apart the nodes that share one Skin.
fn geopod_makeSkinReadable n m =
(
    local isReadable = try ((refs.dependentNodes m).count == 1 and skinOps.GetNumberVertices m > 0) catch false
    if not isReadable do geopod_openInPanel n m
)

-- By bone id, which is not the place in Skin's list. Older versions know only names: each then gives every match.
fn geopod_boneCandidates m =
(
    for id = 1 to skinOps.GetNumberBones m collect
    (
        try #(skinOps.GetBoneNode m id) catch (getNodeByName (skinOps.GetBoneName m id 0) exact:true ignoreCase:false all:true)
    )
)

fn geopod_writeWeightCounts m stream =
(
    local countOf = skinOps.GetVertexWeightCount
    local vertexCount = skinOps.GetNumberVertices m
    for v = 1 to vertexCount do writeLong stream (countOf m v)
    vertexCount
)

-- Pairs of a bone, counted from 0, and its weight.
fn geopod_writeWeights m stream =
(
    local countOf = skinOps.GetVertexWeightCount
    local boneOf = skinOps.GetVertexWeightBoneID
    local weightOf = skinOps.GetVertexWeight
    local written = 0
    for v = 1 to skinOps.GetNumberVertices m do
    (
        local weightCount = countOf m v
        for k = 1 to weightCount do
        (
            -- A weight can outlive its bone, and then has no id.
            local id = boneOf m v k
            writeLong stream (if id > 0 then id - 1 else 0)
            writeFloat stream (if id > 0 then weightOf m v k else 0.0)
        )
        written += 2 * weightCount
    )
    written
)

-- Three readings of the mesh's object matrix at the bind: it had the offset that it has now, or none, or it has not
-- moved since. `binds.py` chooses.
fn geopod_writeMeshBinds n m offset stream =
(
    local bound = skinUtils.GetMeshBindTM n
    geopod_writeMatrix (offset * bound) stream
    geopod_writeMatrix bound stream
    geopod_writeMatrix (offset * (at time m.ref_frame n.transform)) stream
    36
)

-- For each bone, the same three readings of the way from the world at the bind to the bone, and then its world matrix.
-- Each ends in the stretch that geopod_writeWorlds leaves out of the bone.
fn geopod_writeBoneBinds n m boneNodes restFrame stream = at time restFrame
(
    for b in boneNodes do
    (
        local unbind = inverse (skinUtils.GetBoneStretchTM n b * skinUtils.GetBoneBindTM n b)
        local offset = geopod_objectOffset b false restFrame
        geopod_writeMatrix (unbind * b.stretchTM) stream
        geopod_writeMatrix (unbind * offset) stream
        geopod_writeMatrix (inverse (at time m.ref_frame b.objectTransform) * offset) stream
        geopod_writeMatrix b.transform stream
    )
    48 * boneNodes.count
)
