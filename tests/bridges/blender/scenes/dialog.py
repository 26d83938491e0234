"""Works the dialog's operators and properties as its buttons do, and notes what it would draw."""

import types

import bpy


class Layout:
    """Stands in for `UILayout`, which a Blender with no window cannot make."""

    def __init__(self, drawn, enabled=True):
        self.drawn, self.enabled = drawn, enabled

    def __getattr__(self, _name):
        return lambda *_arguments, **_settings: Layout(self.drawn, self.enabled)

    def prop(self, holder, name, **_settings):
        self.drawn[holder.bl_rna.properties[name].identifier] = self.enabled


def visible_options(width=300):
    """Whether each option in sight is enabled, from the top down."""
    drawn = {}
    context = types.SimpleNamespace(region=types.SimpleNamespace(width=width, type="WINDOW"))
    bpy.types.GEOPOD_PT_output.draw(types.SimpleNamespace(layout=Layout(drawn)), context)
    return {name[len("option_") :].replace("_", "-"): on for name, on in drawn.items() if name.startswith("option_")}


def drawn_options(width=300):
    """The same over all tabs, with every section unfolded."""
    holder, drawn = bpy.context.window_manager.geopod, {}
    for each in holder.bl_rna.properties:
        if each.identifier.startswith("section_"):
            setattr(holder, each.identifier, True)
    for tab in holder.bl_rna.properties["tab"].enum_items:
        holder.tab = tab.identifier
        drawn.update(visible_options(width))
    return drawn
