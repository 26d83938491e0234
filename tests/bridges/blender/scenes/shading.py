"""Materials on one triangle, whose UVs are (0, 0), (1, 0) and (0, 1). Its Atlas map lies from 0.5 to 1."""

import math
import os

import bpy
from build import animate, modify, node_group, setting, thing


class _Look:
    def __init__(self, name="Paint", uv_maps=("UVMap",)):
        mesh = bpy.data.meshes.new("Card")
        mesh.from_pydata([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [], [(0, 1, 2)])
        for uv_map in uv_maps:
            least = 0.5 if uv_map == "Atlas" else 0
            mesh.uv_layers.new(name=uv_map).data.foreach_set("uv", [least, least, 1, least, least, 1])
        self.card = thing("Card", mesh)
        self.material = setting(bpy.data.materials.new(name), use_nodes=True, use_backface_culling=True)
        mesh.materials.append(self.material)
        self.tree = self.material.node_tree
        self.shader = next(node for node in self.tree.nodes if node.type == "BSDF_PRINCIPLED")
        self.output = next(node for node in self.tree.nodes if node.type == "OUTPUT_MATERIAL")

    def node(self, kind, *inputs, **settings):
        """Each of `inputs` is a socket, a value or `None`, for the next input that shows."""
        node = setting(self.tree.nodes.new(f"ShaderNode{kind}"), **settings)
        for socket, given in zip([each for each in node.inputs if each.enabled], inputs):
            self.feed(socket, given)
        return node

    def out(self, kind, *inputs, **settings):
        return next(each for each in self.node(kind, *inputs, **settings).outputs if each.enabled)

    def feed(self, socket, given):
        socket = self.shader.inputs[socket] if isinstance(socket, str) else socket
        if isinstance(given, bpy.types.NodeSocket):
            self.tree.links.new(given, socket)
        elif given is not None:
            socket.default_value = given

    def image(self, vector=None, name="paint", **settings):
        made = bpy.data.images.new(name, 2, 2, alpha=True)
        setting(made, pixels=[0.5] * 16, filepath_raw=os.path.abspath(f"{name}.png"), file_format="PNG").save()
        bpy.data.images.remove(made)
        return self.node("TexImage", vector, image=bpy.data.images.load(os.path.abspath(f"{name}.png")), **settings)

    def textured(self, vector=None, **settings):
        node = self.image(vector, **settings)
        self.feed("Base Color", node.outputs[0])
        return node

    def multiplied(self, first, second, share=1):
        return self.out("Mix", share, first, second, data_type="RGBA", blend_type="MULTIPLY")

    def mapped(self, *values, **settings):
        return self.out("Mapping", self.node("TexCoord").outputs["UV"], *values, **settings)


def plain():
    _Look().textured()


def tint():
    look = _Look()
    look.feed("Base Color", look.multiplied(look.image().outputs[0], (1, 0, 0, 1)))


def half_tint_in_the_older_node():
    look = _Look()
    look.feed("Base Color", look.out("MixRGB", 0.5, look.image().outputs[0], (1, 0, 0, 1), blend_type="MULTIPLY"))


def tint_and_vertex_colours():
    look = _Look()
    painted = look.multiplied(look.out("VertexColor"), look.image().outputs[0])
    look.feed("Base Color", look.multiplied((0, 0.5, 1, 1), painted))


def opacity():
    look = _Look()
    look.feed("Alpha", look.out("Math", look.textured().outputs[1], 0.25, operation="MULTIPLY"))


def texture_alpha():
    look = _Look()
    look.feed("Alpha", look.textured().outputs[1])


def mixed_with_transparent():
    look = _Look()
    look.feed(look.output.inputs[0], look.out("MixShader", 0.75, look.shader.outputs[0], look.out("BsdfTransparent")))


def transparent_by_alpha():
    look = _Look()
    mix = look.out("MixShader", look.textured().outputs[1], look.out("BsdfTransparent"), look.shader.outputs[0])
    look.feed(look.output.inputs[0], mix)


def unlit():
    look = _Look()
    emission = look.out("Emission", look.image().outputs[0])
    seen = look.node("LightPath").outputs["Is Camera Ray"]
    look.feed(look.output.inputs[0], look.out("MixShader", seen, look.out("BsdfTransparent"), emission))


def cut_out():
    look = _Look()
    look.feed("Alpha", look.out("Math", look.textured().outputs[1], operation="ROUND"))


def double_sided():
    cut_out()
    bpy.data.materials["Paint"].use_backface_culling = False


def uv_set():
    look = _Look(uv_maps=("UVMap", "Light", "Atlas"))
    look.textured(look.out("UVMap", uv_map="Atlas"))


def uvs_from_geometry_nodes():
    look = _Look(uv_maps=())
    look.textured(look.node("Attribute", attribute_name="Stored").outputs["Vector"])
    tree, entry, leave = node_group("GeometryNodeTree", ["NodeSocketGeometry"], ["NodeSocketGeometry"])
    store = setting(tree.nodes.new("GeometryNodeStoreNamedAttribute"), data_type="FLOAT_VECTOR", domain="CORNER")
    store.inputs["Name"].default_value = "Stored"
    value = next(each for each in store.inputs if each.enabled and each.name == "Value")
    tree.links.new(tree.nodes.new("GeometryNodeInputPosition").outputs[0], value)
    tree.links.new(entry.outputs[0], store.inputs[0])
    tree.links.new(store.outputs[0], leave.inputs[0])
    modify(look.card, "NODES", node_group=tree)


def tiling():
    look = _Look()
    look.textured(look.mapped((0.25, 0, 0), None, (2, 4, 1)))


def rotation():
    look = _Look()
    look.textured(look.mapped(None, (0, 0, math.pi / 2)))


def mapped_as_a_texture():
    look = _Look()
    moved = look.mapped((1, 0, 0), (0, 0, math.pi / 2), (2, 4, 1), vector_type="TEXTURE")
    look.textured(look.out("VectorMath", moved, (0, 1, 0), operation="ADD"))


def pbr():
    look = _Look()
    look.feed("Metallic", 0.75)
    look.feed("Roughness", look.image(name="rough").outputs[0])
    return {"options": {"bPbrMaterials": 1}}


def emissive():
    look = _Look()
    look.feed("Emission Color" if "Emission Color" in look.shader.inputs else "Emission", (0, 1, 0, 1))
    look.feed("Emission Strength", 1)


def glass():
    look = _Look()
    look.feed(look.output.inputs[0], look.out("BsdfGlass"))


def mixed_shaders():
    look = _Look()
    look.feed(look.output.inputs[0], look.out("MixShader", 0.5, look.out("BsdfDiffuse"), look.shader.outputs[0]))


def procedural():
    look = _Look()
    look.feed("Roughness", look.out("TexNoise"))


def altered():
    look = _Look()
    look.feed("Base Color", look.out("Invert", 1, look.image().outputs[0]))


def weak_normal_map():
    look = _Look()
    normal_map = look.node("NormalMap")
    look.feed(normal_map.inputs["Color"], look.image().outputs[0])
    look.feed(normal_map.inputs["Strength"], 0.5)
    look.feed("Normal", normal_map.outputs[0])


def projected():
    look = _Look()
    look.textured(look.node("TexCoord").outputs["Object"])


def clamped():
    look = _Look()
    look.textured(look.mapped(None, None, (2, 2, 1)), extension="EXTEND")


def clamped_within_the_image():
    _Look().textured(extension="EXTEND")


def udim():
    _Look().textured().image.source = "TILED"


def animated_uvs():
    look = _Look()
    mapping = look.mapped()
    look.textured(mapping)
    mapping.node.inputs["Location"].driver_add("default_value", 0).driver.expression = "frame - 1"


def warped_uvs():
    look = _Look()
    animate(look.card.modifiers.new("Warp", "UV_WARP"), "offset", (1, 0))


def missing_image():
    _Look().textured(name="gone")
    os.remove("gone.png")


def unsaved_painting():
    _Look().textured().image.pixels = [0, 0, 1, 1] * 4


def hidden():
    _Look().card.hide_render = True


def _everything(is_tinted):
    """FBX holds no tint or alpha factor: its exporter sees an image only when it is linked straight to the shader."""
    look = _Look()
    look.material.blend_method = "BLEND"
    colour, alpha = look.image(look.mapped((0.25, 0.5, 0), (0, 0, 0.5), (2, 3, 1))).outputs
    look.feed("Base Color", look.multiplied(colour, (1, 0.5, 0.25, 1)) if is_tinted else colour)
    look.feed("Alpha", look.out("Math", alpha, 0.5, operation="MULTIPLY") if is_tinted else alpha)
    look.feed("Metallic", 0.25)
    look.feed("Roughness", 0.625)
    return {"options": {"bPbrMaterials": 1}}


def through_glb():
    settings = _everything(True)
    bpy.ops.export_scene.gltf(filepath=os.path.abspath("through_glb.glb"))
    return settings


def through_fbx():
    settings = _everything(False)
    bpy.ops.export_scene.fbx(filepath=os.path.abspath("through_fbx.fbx"))
    return settings
