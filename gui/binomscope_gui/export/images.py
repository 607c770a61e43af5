"""A figure as PNG, SVG or PDF. All three paint the same white canvas; only the device differs."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from shiboken6 import delete

from binomscope import InputError, __version__
from binomscope_gui.content.figure import Figure
from binomscope_gui.plots.canvas import Canvas
from binomscope_gui.plots.legend import KEY_WIDTH
from binomscope_gui.plots.theme import LIGHT

FORMATS = {"png": "PNG image", "svg": "SVG drawing", "pdf": "PDF drawing"}
UNITS_PER_INCH = 96
CREATOR = f"Binomscope {__version__}"


def printed_size(figure: Figure, width: float | None = None) -> QSizeF:
    """Large enough for every panel and the whole legend."""
    names = {series.name for pane in figure.panes for series in pane.series}
    is_grid = figure.multiples and len(names) > 1
    width = width or (1100 if is_grid or len(figure.panes) > 1 else 800)
    least = 280.0 if all(pane.bars for pane in figure.panes) else 440.0
    height = max(least, *(20.0 * len(pane.y.ticks) + 130 for pane in figure.panes))
    panels = sum(len(pane.panels) for pane in figure.panes)
    height = max(height, 130 + min(140 * panels, 240 * panels**0.5))
    if is_grid:
        height = max(height, 110 + len(names) * len(figure.panes) * 31_000 / width)
    else:
        height += 18 * (sum(KEY_WIDTH + 14 + 7 * len(name) for name in names) // (0.85 * width))
    if figure.caption:
        height += 16 * (7 * len(figure.caption) // width + 1)
    return QSizeF(width, round(height))


def paint_figure(painter: QPainter, figure: Figure, size: QSizeF) -> None:
    canvas = Canvas(printed_size=size)
    try:
        canvas.show_figure(figure, LIGHT)
        area = QRectF(0, 0, size.width(), size.height())
        painter.fillRect(area, Qt.GlobalColor.white)
        canvas.scene().render(painter, area, area)
    finally:
        delete(canvas)


def figure_image(figure: Figure, dpi: int) -> QImage:
    size, scale = printed_size(figure), dpi / UNITS_PER_INCH
    image = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    if image.isNull():
        raise InputError("There is not enough memory for an image of that resolution.")
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint_figure(painter, figure, size)
    image.setDotsPerMeterX(round(dpi / 0.0254))
    image.setDotsPerMeterY(round(dpi / 0.0254))
    return image


def written(write: Callable[[QBuffer], object]) -> bytes:
    """What `write` puts into a buffer. Files are written from that, atomically."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def png_bytes(image: QImage) -> bytes:
    """Any thread may call."""
    return written(lambda buffer: QImageWriter(buffer, b"png").write(image))


def pdf_writer(buffer: QBuffer, title: str, page: QPageSize) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator(CREATOR)
    writer.setResolution(UNITS_PER_INCH)
    writer.setPageLayout(QPageLayout(page, QPageLayout.Orientation.Portrait, QMarginsF()))
    return writer


def drawing_bytes(figure: Figure, kind: str) -> bytes:
    size = printed_size(figure)

    def write(buffer: QBuffer) -> None:
        device: QPdfWriter | QSvgGenerator
        if kind == "pdf":
            page = QPageSize(size / UNITS_PER_INCH, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch)
            device = pdf_writer(buffer, figure.title, page)
        else:
            # Version 1.1, because the default one has no clipping, and curves run off their panes.
            device = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
            device.setOutputDevice(buffer)
            device.setResolution(UNITS_PER_INCH)
            device.setSize(size.toSize())
            device.setViewBox(QRectF(0, 0, size.width(), size.height()))
            device.setTitle(figure.title)
            device.setDescription(CREATOR)
        with QPainter(device) as painter:
            paint_figure(painter, figure, size)

    return written(write)
