"""Runs inside Blender, and exports an FBX or .blend file as GLB. The arguments after "--" are the input and the output."""

import json
import os
import re
import struct
import sys

import bpy

FBX_VERSION_AT = 23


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


def with_end_marks(fbx: bytes) -> bytes:
    """Gives a binary FBX in which each list of records ends with an empty one. Assimp leaves those out, and Blender insists on them."""
    header = struct.Struct("<QQQB" if struct.unpack_from("<I", fbx, FBX_VERSION_AT)[0] >= 7500 else "<IIIB")
    output = bytearray(fbx[:FBX_VERSION_AT + 4])

    def copy_records(at: int, end: int) -> int:
        while at + header.size <= end and (record := header.unpack_from(fbx, at))[0] != 0:
            following, properties, size, name_length = record
            children = at + header.size + name_length + size
            if not children <= following <= end:
                raise Refusal("The FBX is damaged or cut short. Copy or export it again.")
            start = len(output)
            output.extend(fbx[at:children])
            if children < following:
                copy_records(children, following)
            header.pack_into(output, start, len(output), properties, size, name_length)
            at = following
        output.extend(bytes(header.size))
        return at + header.size

    footer = copy_records(len(output), len(fbx))
    return bytes(output) + fbx[footer:]


def import_fbx(path: str, scratch: str) -> None:
    with open(path, "rb") as file:
        fbx = file.read()
    if not fbx.startswith(b"Kaydara FBX Binary") or len(fbx) < FBX_VERSION_AT + 4:
        raise Refusal("This is not a binary FBX, and Blender does not read the ASCII form. Export it as binary FBX or .glb, or add this "
                      'to cook.yaml: convert: [{match: "**/*.fbx", to: glb, run: [assimp, export, "{input}", "{output}"]}]')
    call(bpy.ops.wm.read_homefile, use_empty=True, use_factory_startup=True)
    mended = with_end_marks(fbx)
    if mended == fbx:
        call(bpy.ops.import_scene.fbx, filepath=path, use_image_search=False)
        return
    tell("warn", "The FBX lacks the marks that end its lists, which were added.")
    copy = os.path.join(scratch, "mended.fbx")
    with open(copy, "wb") as file:
        file.write(mended)
    call(bpy.ops.import_scene.fbx, filepath=copy, use_image_search=False)
    for image in bpy.data.images:
        if not image.packed_file:
            image.filepath = full_path(image).replace(scratch, os.path.dirname(path))


def keep_every_take() -> None:
    """The importer makes an action named "Owner|Take|Layer" for each, and the exporter sees only those on a track."""
    owners = [block for block in [*bpy.data.objects, *bpy.data.shape_keys] if block.animation_data]
    owners.sort(key=lambda block: -len(block.name))
    for action in bpy.data.actions:
        owner = next((block for block in owners if action.name.startswith(block.name + "|")), None)
        if owner is None:
            continue
        words = action.name[len(owner.name) + 1:].split("|")
        track = owner.animation_data.nla_tracks.new()
        track.name = next((word for word in reversed(words) if not re.fullmatch(r"(Base ?)?Layer ?\d*", word)), words[0])
        track.strips.new(track.name, int(action.frame_range[0]), action)
        if owner.animation_data.action == action:
            owner.animation_data.action = None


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


def blend_only_what_is_translucent(numpy) -> None:
    """The FBX importer blends every material that might have alpha, which would lose solid ones their shadows and their order."""
    for material in bpy.data.materials:
        shader = next((node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED"), None) if material.node_tree else None
        if shader is None or shader.inputs["Alpha"].default_value < 1:
            continue
        mode, links = "OPAQUE", shader.inputs["Alpha"].links
        image = getattr(links[0].from_node, "image", None) if links else None
        if image and len(image.pixels):
            pixels = numpy.empty(len(image.pixels), numpy.float32)
            image.pixels.foreach_get(pixels)
            alpha = pixels[3::4]
            mode = "OPAQUE" if alpha.min() == 1 else "BLEND" if ((alpha > 0.1) & (alpha < 0.9)).mean() > 0.25 else "CLIP"
        if mode == "OPAQUE" and links:
            material.node_tree.links.remove(links[0])
        material.blend_method = mode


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
        import numpy
    except ImportError:
        raise Refusal("This Blender's Python has no numpy, which its exporter needs. On Debian, install python3-numpy.")
    is_blend = source.lower().endswith(".blend")
    if is_blend:
        call(bpy.ops.wm.open_mainfile, filepath=source, load_ui=False, use_scripts=False)
    else:
        import_fbx(source, os.path.dirname(output))
        keep_every_take()
    if bpy.context.object and bpy.context.object.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    check_libraries()
    use_the_projects_images()
    if not is_blend:
        blend_only_what_is_translucent(numpy)
    warn_of_procedural_textures()
    show_rigs()
    apply_modifiers()
    call(bpy.ops.export_scene.gltf, filepath=output, export_format="GLB", export_apply=False,
         use_visible=True, use_renderable=True, export_cameras=False, export_lights=False,
         export_merge_animation="ACTION" if is_blend else "NLA_TRACK")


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
