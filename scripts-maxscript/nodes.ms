-- Transforms over time. Frames are those of the time slider.
-- Each geopod_write function, here and elsewhere, returns how many 4-byte numbers it wrote.

fn geopod_writePoint p stream =
(
    writeFloat stream p.x
    writeFloat stream p.y
    writeFloat stream p.z
)

fn geopod_writeMatrix m stream =
(
    geopod_writePoint m.row1 stream
    geopod_writePoint m.row2 stream
    geopod_writePoint m.row3 stream
    geopod_writePoint m.row4 stream
    12
)

-- A bone's stretch deforms a skin but is not part of its transform. Only the change since `restFrame` goes into
-- the node, since a constant stretch would shear its children for nothing. The rest goes into meshes and binds.
fn geopod_writeWorlds nodes isAimed frames restFrame stream =
(
    local unstretch = at time restFrame (for n in nodes collect (inverse n.stretchTM))
    for f in frames do at time f
    (
        for i = 1 to nodes.count do
        (
            local n = nodes[i]
            local m = if isAimed[i] then n.objectTransform else unstretch[i] * n.stretchTM * n.transform
            geopod_writeMatrix m stream
        )
    )
    12 * nodes.count * frames.count
)

-- True only for the plain controllers, without keys. Constraints, scripts, Biped and CAT are all sampled.
fn geopod_isStillController c =
(
    local plain = #(prs, Position_XYZ, Euler_XYZ, ScaleXYZ, bezier_position, bezier_scale, bezier_float)
    local isStill = findItem plain (classOf c) > 0 and numKeys c <= 0
    for i = 1 to c.numSubs while isStill do
    (
        local part = c[i].controller
        isStill = part == undefined or geopod_isStillController part
    )
    isStill
)

-- Whether the node keeps its place relative to its parent.
fn geopod_isStill n = try (not n.boneEnable and geopod_isStillController n.controller) catch false

fn geopod_isSameMatrix a b =
(
    local size = length a.row1 + length a.row2 + length a.row3
    local turn = distance a.row1 b.row1 + distance a.row2 b.row2 + distance a.row3 b.row3
    turn <= 0.0001 * size and distance a.row4 b.row4 <= 0.0001 * (size + length a.row4)
)

fn geopod_statedOffset n =
(
    scaleMatrix n.objectOffsetScale * (n.objectOffsetRot as matrix3) * transMatrix n.objectOffsetPos * n.stretchTM
)

-- The stated offset is free of rounding and survives a scale of zero, but cannot express a scale along turned axes.
-- Under a space warp the vertices are already in world space, so objectTransform says nothing.
fn geopod_objectOffset n isWarped f = at time f
(
    local stated = geopod_statedOffset n
    if isWarped or geopod_isSameMatrix (stated * n.transform) n.objectTransform then stated
    else n.objectTransform * inverse n.transform
)

fn geopod_isIdentity m = m.row1 == [1, 0, 0] and m.row2 == [0, 1, 0] and m.row3 == [0, 0, 1] and m.row4 == [0, 0, 0]

-- What an XRef object stands for, or undefined if its file was not found.
fn geopod_xrefSource n = if isProperty n #unresolved and n.unresolved then undefined else n.GetSourceObject true

-- Horizontal, in degrees. A Physical camera keeps `fov` current, with lens breathing and zoom. V-Ray's does not.
fn geopod_fieldOfView c =
(
    if isProperty c #film_width and isProperty c #specify_fov and not c.specify_fov then
        2 * atan (c.film_width / (2 * c.focal_length * c.zoom_factor))
    else c.fov
)

fn geopod_writeFieldsOfView c frames stream =
(
    for f in frames do at time f (writeFloat stream (geopod_fieldOfView c))
    frames.count
)

-- The frame of the last transform key, or `least` if that is later; and whether a controller would not say.
fn geopod_lastKey nodes least =
(
    local latest = least
    local hasHiddenKeys = false
    for n in nodes do try
    (
        local span = getTimeRange n.controller #allKeys #children
        -- A controller with no keys gives an interval at one end of time or the other.
        if span.end.frame > latest and span.end.frame < 1000000 do latest = span.end.frame
    )
    catch (hasHiddenKeys = true)
    #(latest, hasHiddenKeys)
)

-- Pairs of a name and a frame.
fn geopod_timeTags =
(
    for i = 1 to FrameTagManager.GetTagCount() collect
    (
        local id = FrameTagManager.GetTagID i
        #(FrameTagManager.GetNameByID id, (FrameTagManager.GetTimeByID id).frame)
    )
)
