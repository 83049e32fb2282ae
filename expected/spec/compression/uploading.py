"""What a compressed upload is given, what is wrong with it, and what it leaves (8.7)."""

from typing import NamedTuple

from ...capabilities import CORE, Capabilities
from ...checks.calls import CALLS, dimensions_of
from ...checks.case import Case, Options
from ...formats.compressed.blocks import BLOCK_FORMATS
from ...formats.compressed.internal import COMPRESSED, GENERIC
from ...formats.targets import CUBE_MAP, KIND_OF, PROXIES, READABLE, Size, face_of
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Violation
from ...memory.destination import Destination, canary, destination
from ...memory.layout import PixelStore
from ..shared.errors import buffer_violations, object_violations, without_image_errors
from ..shared.regions import region_of
from ..shared.rules import ROBUSTNESS_RULES
from ..shared.texture import Contents, Definition
from .errors import BAD_SIZE, bounds_violations, can_compress, cut_violations, kind_violations
from .images import BlockImage, known_image
from .layout import block_layout, heeded_store, skips_part_of_a_block
from .reading import cube_violations, selected

_ANY_BLOCKS = "COMPRESSED_RG_RGTC2"  # what is sent under a format that has no blocks: a byte a texel
_WRONG_KIND = Violation("error.compressed-target", (INVALID_OPERATION, INVALID_ENUM))


class BlockUpload(NamedTuple):
    violations: tuple[Violation, ...]
    rules: tuple[str, ...]
    format: str  # the argument
    offset: Size
    size: Size
    image_size: int
    source: bytes  # from the pointer on
    place: Destination
    image: BlockImage

    @property
    def faults(self) -> tuple[Violation, ...]:
        """The released name of `violations`."""
        return self.violations


def earlier_texture(case: Case) -> Case:
    """The texture that the call meets: of the case's format where one can exist, and else of RGBA8."""
    block_format = BLOCK_FORMATS.get(case.internal_format)
    can_exist = block_format is not None and can_compress(KIND_OF[case.target], block_format)
    options = case.options.but(border=0) if case.options.border else case.options
    return case._replace(internal_format=case.internal_format if can_exist else "RGBA8", options=options)


def plan_upload(capabilities: Capabilities, case: Case, contents: Contents) -> BlockUpload:
    call, target, internal_format, _, _, options = case
    format, level = internal_format if options.block_format == "same" else options.block_format, options.level
    old = None if CALLS[call].defines_image else selected(contents, target, level)
    offset, size, _ = region = region_of(options, old.size if old else contents.texture.level_size(level))
    sent = BLOCK_FORMATS.get(format) or BLOCK_FORMATS[_ANY_BLOCKS]
    width, height, depth = (max(extent, 0) for extent in (*size[: dimensions_of(call)], 1, 1)[:3])
    definition = Definition(target, face_of(target), level, (width, height, depth), COMPRESSED[sent.name])
    image = known_image(contents.texture, definition, generation=1)
    exact = image.blocks.nbytes
    sizes = {"exact": exact, "short": exact - 1, "long": exact + 1}
    image_size = sizes[options.image_size] if isinstance(options.image_size, str) else options.image_size

    store = unpack_store(call, options)
    laid_out = block_layout(image.size, sent.block_size, store)
    source = laid_out.place(image.blocks.tobytes(), canary(max(laid_out.end, image_size)))
    place = destination(options, len(source))

    violations = _target_violations(case) + object_violations(capabilities, CALLS[call], target, options, "")
    violations += _format_violations(capabilities, case, format)
    if CALLS[call].defines_image:
        violations += _image_violations(capabilities, case, size)
    else:
        violations += cube_violations(capabilities, contents, call, target)
        if old is None or old.internal.name != format:
            violations.append(Violation("error.compressed-mismatch", (INVALID_OPERATION,)))
        whole = old.size if old else (0, 0, 0)
        violations += bounds_violations(region, whole) + cut_violations(capabilities, region, whole)
    if image_size != exact:
        violations.append(Violation("error.compressed-image-size", (INVALID_VALUE,)))
    if skips_part_of_a_block(store):
        violations.append(Violation("error.compressed-skip", (INVALID_OPERATION,)))
    violations += buffer_violations(place, laid_out.shape)
    rules = (*ROBUSTNESS_RULES, *options.rules, "compressed.proxy" if target in PROXIES else CALLS[call].rule)
    return BlockUpload(
        without_image_errors(tuple(violations)), rules, format, offset, size, image_size, source, place, image
    )


def unpack_store(call: str, options: Options) -> PixelStore:
    store = heeded_store(options, "unpack")
    return store if dimensions_of(call) == 3 else store.flat()


def apply_upload(case: Case, upload: BlockUpload, contents: Contents) -> None:
    """Enter an upload that was accepted."""
    level, (x, y, z), new = case.options.level, upload.offset, upload.image
    if CALLS[case.call].defines_image:
        contents.images[face_of(case.target), level] = new
        return
    pieces = [(face_of(case.target), z, new)]
    if case.target == CUBE_MAP:
        pieces = [(z + each, 0, new.region((0, 0, each), (*new.size[:2], 1))) for each in range(new.size[2])]
    for face, layer, piece in pieces:
        old = contents.images[face, level]
        assert isinstance(old, BlockImage)
        contents.images[face, level] = old.overwritten((x, y, layer), piece)


def _target_violations(case: Case) -> list[Violation]:
    call, target = CALLS[case.call], case.target
    fits = call.dimensions == (3 if target == CUBE_MAP else KIND_OF[target].dimensions)
    if call.by_name:  # 8.7 names no code for this, and table 8.15 leaves the compressed calls out
        return [] if fits or case.options.object != "named" else [_WRONG_KIND]
    if fits and (target in READABLE or (target in PROXIES and call.defines_image)):
        return []
    # A three-dimensional call also has an INVALID_OPERATION for any target that is no array.
    also = (INVALID_OPERATION,) if call.dimensions == 3 else ()
    return [Violation("error.compressed-target", (INVALID_ENUM, *also))]


def _format_violations(capabilities: Capabilities, case: Case, format: str) -> list[Violation]:
    block_format = BLOCK_FORMATS.get(format)
    if block_format is None or capabilities.lacks(*block_format.needs):
        also = () if format in GENERIC or CALLS[case.call].defines_image else (INVALID_OPERATION,)
        return [Violation("error.compressed-format", (INVALID_ENUM, *also))]
    violations = list(kind_violations(capabilities, KIND_OF[case.target], block_format))
    if dimensions_of(case.call) == 1:
        violations.append(Violation("error.compressed-target", (INVALID_ENUM,)))
    return violations


def _image_violations(capabilities: Capabilities, case: Case, size: Size) -> list[Violation]:
    kind, options, violations = KIND_OF[case.target], case.options, []
    is_no_cube = size[0] != size[1] or (kind.is_array and size[2] % 6)
    longest = max(size[: kind.shrinking], default=0)
    if min(size) < 0 or (kind.is_cube and is_no_cube):
        violations.append(BAD_SIZE)
    elif 0 <= options.level < 32 and longest > capabilities.limits[kind.limit] >> options.level:
        violations.append(BAD_SIZE._replace(open_point="a compressed image beyond the stated size limit"))
    if options.border:
        is_ever_legal = options.border == 1 and capabilities.profile != CORE
        errors = (INVALID_OPERATION,) if is_ever_legal else (INVALID_OPERATION, INVALID_VALUE)
        violations.append(Violation("error.compressed-border", errors))
    if options.storage == "immutable" and case.target not in PROXIES:
        violations.append(Violation("error.compressed-immutable", (INVALID_OPERATION,)))
    return violations
