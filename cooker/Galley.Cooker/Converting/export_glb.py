"""Runs inside Blender, and exports an FBX or .blend file as GLB. The arguments after "--" are the input and the output."""

import json
import os
import sys

import bpy


class Refusal(Exception):
    """The file cannot be converted, for a reason that its author can mend."""


def tell(word: str, text: str) -> None:
    print(f"\ngalley {word} {json.dumps(text)}", flush=True)


def find(path: str) -> "str | None":
    """Asks the cooker which of the project's files a path means, which also makes that file an input of the cook."""
    tell("find", path)
    return json.loads(sys.stdin.readline())


def call(operator, **options) -> None:
    """Options come and go between versions of Blender, so each version is given only those that it has."""
    known = operator.get_rna_type().properties.keys()
    operator(**{name: value for name, value in options.items() if name in known})


def open_source(path: str) -> None:
    with open(path, "rb") as file:
        head = file.read(4096)
    if path.lower().endswith(".blend"):
        call(bpy.ops.wm.open_mainfile, filepath=path, load_ui=False, use_scripts=False)
        return
    if b"FBXHeaderExtension:" in head or head.startswith(b"; FBX"):
        raise Refusal("This is an ASCII FBX, which Blender does not read. Export it as binary FBX or as .glb.")
    call(bpy.ops.wm.read_homefile, use_empty=True, use_factory_startup=True)
    call(bpy.ops.import_scene.fbx, filepath=path, use_image_search=False)


def full_path(block) -> str:
    return os.path.normpath(bpy.path.abspath(block.filepath.replace("\\", "/"), library=getattr(block, "library", None)))


def check_libraries() -> None:
    for library in bpy.data.libraries:
        if library.packed_file:
            continue
        path = os.path.normpath(bpy.path.abspath(library.filepath.replace("\\", "/")))
        found = find(path)
        if not found or not os.path.exists(path) or not os.path.samefile(found, path):
            raise Refusal(f"It links to {library.filepath}, which is not among the sources. Copy that in and link it again.")


def image_nodes(tree, seen: set):
    if tree is None or tree in seen:
        return
    seen.add(tree)
    for node in tree.nodes:
        if node.type == "GROUP":
            yield from image_nodes(node.node_tree, seen)
        elif node.type == "TEX_IMAGE" and node.image and any(output.is_linked for output in node.outputs):
            yield tree, node


def use_the_projects_images() -> None:
    """An image outside the project would make the build differ from one machine to the next."""
    seen, found = set(), {}
    for material in bpy.data.materials:
        for tree, node in list(image_nodes(material.node_tree if material.users else None, seen)):
            image = node.image
            if image.packed_file or image.source != "FILE":
                continue
            if image not in found:
                found[image] = find(full_path(image))
            if found[image]:
                image.filepath = found[image]
            else:
                tree.nodes.remove(node)


def warn_of_procedural_textures() -> None:
    for material in bpy.data.materials:
        nodes = material.node_tree.nodes if material.users and material.node_tree else []
        if any(node.type.startswith("TEX_") and node.type not in ("TEX_IMAGE", "TEX_COORD") and
               any(output.is_linked for output in node.outputs) for node in nodes):
            tell("warn", f"The material '{material.name}' has procedural textures, which are left out. Bake them to images.")


def apply_modifiers() -> None:
    """The exporter's own option for this would drop every shape key in the file."""
    for item in list(bpy.data.objects):
        shaping = [modifier for modifier in item.modifiers if modifier.type != "ARMATURE" and modifier.show_viewport]
        if item.type != "MESH" or not shaping:
            continue
        if item.data.shape_keys:
            tell("warn", f"'{item.name}' has shape keys, so its modifiers are left out. Apply them first.")
            continue
        rigs = [modifier for modifier in item.modifiers if modifier.type == "ARMATURE" and modifier.show_viewport]
        for rig in rigs:
            rig.show_viewport = False
        # Only objects of the view layer are evaluated, and the source of a collection instance is seldom there.
        is_guest = item.name not in bpy.context.view_layer.objects
        if is_guest:
            bpy.context.scene.collection.objects.link(item)
        graph = bpy.context.evaluated_depsgraph_get()
        item.data = bpy.data.meshes.new_from_object(item.evaluated_get(graph), preserve_all_data_layers=True, depsgraph=graph)
        if is_guest:
            bpy.context.scene.collection.objects.unlink(item)
        for modifier in shaping:
            item.modifiers.remove(modifier)
        for rig in rigs:
            rig.show_viewport = True


def show_rigs() -> None:
    """Artists hide a rig to see its mesh, which still needs it."""
    for item in bpy.context.view_layer.objects:
        if item.type == "ARMATURE":
            item.hide_set(False)
            item.hide_viewport = item.hide_render = False


def convert(source: str, output: str) -> None:
    try:
        import numpy  # noqa: F401
    except ImportError:
        raise Refusal("This Blender's Python has no numpy, which its exporter needs. On Debian, install python3-numpy.")
    open_source(source)
    if bpy.context.object and bpy.context.object.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    check_libraries()
    use_the_projects_images()
    warn_of_procedural_textures()
    show_rigs()
    apply_modifiers()
    call(bpy.ops.export_scene.gltf, filepath=output, export_format="GLB", export_apply=False,
         use_visible=True, use_renderable=True, export_cameras=False, export_lights=False)


source, output = sys.argv[sys.argv.index("--") + 1:]
try:
    convert(source, output)
except Refusal as refusal:
    tell("refuse", str(refusal))
except RuntimeError as error:
    # Blender wraps an operator's whole traceback in a RuntimeError, of which only the cause helps.
    lines = [line for line in str(error).splitlines() if line.strip() and not line.startswith((" ", "Location:"))]
    cause = (lines[-1] if lines else "").replace(source, os.path.basename(source))
    tell("refuse", f"Blender {bpy.app.version_string} cannot convert this file. Export it again, or as .glb. It said: {cause}")
