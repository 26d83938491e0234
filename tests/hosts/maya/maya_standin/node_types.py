"""Node types: what each derives from, its `MFn` kind, and its attributes with their defaults in internal units."""

import math

from .algebra import IDENTITY

ZERO, ONE, GREY = (0.0, 0.0, 0.0), (1.0, 1.0, 1.0), (0.5, 0.5, 0.5)
LENGTHS = {"translate", "rotatePivot", "scalePivot", "nearClipPlane", "farClipPlane"}
ANGLES = {"rotate", "rotateAxis", "jointOrient", "coneAngle", "penumbraAngle", "rotateUV", "rotateFrame"}


def zeros(names):
    return dict.fromkeys(names.split(), ZERO)


TRANSFORM = {
    **zeros("translate rotate shear rotateAxis rotatePivot rotatePivotTranslate scalePivot scalePivotTranslate"),
    **{"scale": ONE, "rotateOrder": 0, "inheritsTransform": True, "offsetParentMatrix": IDENTITY},
}
CAMERA = {
    **{"focalLength": 35.0, "horizontalFilmAperture": 1.417, "verticalFilmAperture": 0.945, "filmFit": 1},
    **{"nearClipPlane": 0.1, "farClipPlane": 10000.0, "orthographic": False, "horizontalFilmOffset": 0.0},
    **{"overscan": 1.0, "cameraScale": 1.0},
}
PHYSICAL = {
    **{"baseColor": (0.8, 0.8, 0.8), "specularColor": ONE, "specularRoughness": 0.2, "emissionColor": ONE},
    **{"normalCamera": ONE, "specularIOR": 1.5, "transmissionColor": ONE},
}
STANDARD = {
    **{**PHYSICAL, "base": 1.0, "specular": 1.0, "opacity": ONE},
    **dict.fromkeys(("metalness", "emission", "transmission", "coat", "sheen", "subsurface"), 0.0),
}
OPEN_PBR = {
    **{**PHYSICAL, "baseWeight": 1.0, "specularWeight": 1.0, "geometryOpacity": 1.0},
    **dict.fromkeys(("baseMetalness", "emissionLuminance", "transmissionWeight"), 0.0),
    **dict.fromkeys(("coatWeight", "fuzzWeight", "subsurfaceWeight"), 0.0),
}
STINGRAY = {
    **{"base_color": GREY, "roughness": 0.33, "metallic": 0.0, "emissive": ZERO, "emissive_intensity": 1.0},
    **{"TEX_color_map": ZERO, "use_color_map": 0.0, "uv_offset": (0.0, 0.0), "uv_scale": (1.0, 1.0)},
}
FILE = {
    **{"fileTextureName": "", "uvTilingMode": 0, "useFrameExtension": False, "uvCoord": (0.0, 0.0)},
    **{"colorGain": ONE, "colorOffset": ZERO, "alphaGain": 1.0, "alphaIsLuminance": False, "invert": False},
}
PLACEMENT = {
    **dict.fromkeys(("repeatUV", "coverage"), (1.0, 1.0)),
    **dict.fromkeys(("offset", "translateFrame", "noiseUV", "uvCoord"), (0.0, 0.0)),
    **{"rotateUV": 0.0, "rotateFrame": 0.0, "wrapU": True, "wrapV": True, "mirrorU": False, "mirrorV": False},
}
DRAWING = {"visibility": True, "overrideEnabled": False, "overrideVisibility": True, "intermediateObject": False}

TYPES = {
    "dagNode": (None, "kDagNode", {**DRAWING, "worldMatrix": None}),
    "transform": ("dagNode", "kTransform", TRANSFORM),
    "joint": ("transform", "kJoint", {"jointOrient": ZERO, "segmentScaleCompensate": True}),
    "constraint": ("transform", "kConstraint", {"target": None}),
    "aimConstraint": ("constraint", "kAimConstraint", {}),
    "lookAt": ("aimConstraint", "kLookAt", {}),
    "ikEffector": ("transform", "kIkEffector", {}),
    "instancer": ("transform", "kInstancer", {}),
    "manip3D": ("transform", "kManipulator3D", {}),
    "shape": ("dagNode", "kShape", {}),
    "mesh": ("shape", "kMesh", {"inMesh": None, "pnts": None, "opposite": False, "doubleSided": True}),
    "foreignShape": ("shape", "kPluginShape", {}),
    "foreignLight": ("shape", "kPluginLocatorNode", {}),
    "foreignControl": ("shape", "kPluginLocatorNode", {}),
    "camera": ("shape", "kCamera", CAMERA),
    "locator": ("shape", "kLocator", {}),
    "nurbsSurface": ("shape", "kNurbsSurface", {}),
    "light": ("shape", "kLight", {"color": ONE, "intensity": 1.0}),
    "ambientLight": ("light", "kAmbientLight", {}),
    "directionalLight": ("light", "kDirectionalLight", {"decayRate": 0}),
    "pointLight": ("light", "kPointLight", {"decayRate": 0}),
    "areaLight": ("light", "kAreaLight", {"decayRate": 0}),
    "spotLight": (
        "light",
        "kSpotLight",
        {"decayRate": 0, "coneAngle": math.radians(40), "penumbraAngle": 0.0, "dropoff": 0.0},
    ),
    "geometryFilter": (None, "kGeometryFilt", {"input": None, "envelope": 1.0}),
    "skinCluster": (
        "geometryFilter",
        "kSkinClusterFilter",
        {"bindPreMatrix": None, "geomMatrix": None, "skinningMethod": 0},
    ),
    "blendShape": ("geometryFilter", "kBlendShape", {"weight": None}),
    "tweak": ("geometryFilter", "kTweak", {}),
    "cluster": ("geometryFilter", "kClusterFilter", {}),
    "deltaMush": ("geometryFilter", "kDeltaMush", {}),
    "groupParts": (None, "kGroupParts", {"inputGeometry": None}),
    "polyModifier": (None, None, {"inputPolymesh": None}),
    "polyUnite": (None, "kPolyUnite", {"inputPoly": None}),
    "time": (None, "kTime", {}),
    "animCurve": (None, "kAnimCurve", {}),
    **dict.fromkeys(("animCurveTA", "animCurveTL", "animCurveTU"), ("animCurve", "kAnimCurve", {})),
    "timeSliderBookmark": (None, None, {"name": "", "timeRangeStart": 0.0, "timeRangeStop": 0.0}),
    "gameFbxExporter": (None, None, {"animClips": None}),
    "objectSet": (None, "kSet", {}),
    "shadingEngine": ("objectSet", "kShadingEngine", {"surfaceShader": ZERO, "displacementShader": None}),
    "lambert": (
        None,
        "kLambert",
        {"color": GREY, "diffuse": 0.8, "normalCamera": ONE, **zeros("transparency ambientColor incandescence")},
    ),
    "reflect": ("lambert", "kReflect", {"specularColor": GREY, "reflectedColor": ZERO}),
    "phong": ("reflect", "kPhong", {"cosinePower": 20.0}),
    "phongE": ("reflect", "kPhongExplorer", {"roughness": 0.5}),
    "blinn": ("reflect", "kBlinn", {"eccentricity": 0.3, "specularRollOff": 0.7}),
    "anisotropic": ("reflect", "kAnisotropy", {"roughness": 0.7}),
    "layeredShader": (None, "kLayeredShader", {"inputs": None}),
    "surfaceShader": (None, "kSurfaceShader", zeros("outColor outTransparency")),
    "standardSurface": (None, "kStandardSurface", STANDARD),
    "aiStandardSurface": (None, None, STANDARD),
    "openPBRSurface": (None, None, OPEN_PBR),
    "StingrayPBS": (None, None, STINGRAY),
    "rampShader": (None, "kRampShader", {}),
    "texture2d": (None, "kTexture2d", {}),
    "file": ("texture2d", "kFileTexture", FILE),
    "checker": ("texture2d", "kChecker", {}),
    "marble": (None, "kTexture3d", {}),
    "samplerInfo": (None, "kSamplerInfo", {}),
    "aiNoise": (None, "kPluginDependNode", {}),
    "projection": (None, "kProjection", {"image": ZERO}),
    "uvChooser": (None, None, {}),
    "reverse": (None, "kReverse", {"input": ZERO}),
    "multiplyDivide": (None, "kMultiplyDivide", {"operation": 1, "input1": ZERO, "input2": ONE}),
    "blendColors": (None, "kBlendColors", {"color1": ZERO, "color2": ZERO}),
    "gammaCorrect": (None, "kGammaCorrect", {"value": ZERO}),
    "place2dTexture": (None, "kPlace2dTexture", PLACEMENT),
    "bump2d": (None, "kBump", {"bumpValue": 0.0}),
    "aiNormalMap": (None, None, {"input": ZERO}),
    "displayLayer": (None, "kDisplayLayer", {"visibility": True}),
    "resolution": (None, "kResolution", {"width": 1920, "height": 1080}),
}
CLASSIFICATIONS = {"foreignLight": "drawdb/light/areaLight:light", "foreignControl": "drawdb/geometry/control"}
# The shader of a new scene, by the first version that has it.
DEFAULT_SHADERS = {
    2022: ("lambert", "lambert1"),
    2024: ("standardSurface", "standardSurface1"),
    2026: ("openPBRSurface", "openPBR_shader1"),
}


def lineage(node_type):
    return [node_type, *lineage(TYPES[node_type][0])] if node_type else []


def component_names(attribute, size):
    is_colour = "olor" in attribute or attribute in ("transparency", "opacity", "incandescence")
    return [attribute + letter for letter in ("UV" if size == 2 else "RGB" if is_colour else "XYZ")]
