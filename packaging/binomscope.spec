# PyInstaller runs this for all three systems: two programs that share one folder.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
import notices
import slimming
import trimming

from binomscope import __version__
from binomscope._verify import LIBRARIES
from binomscope_resources import resource

WORK = Path(workpath).parent
ICON = None if sys.platform == "linux" else str(resource("icon.png"))


def version_resource(name):
    if sys.platform != "win32":
        return None
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")), 0)
    texts = {
        "ProductName": "Binomscope",
        "FileDescription": "Binomscope",
        "ProductVersion": __version__,
        "FileVersion": __version__,
        "OriginalFilename": f"{name}.exe",
    }
    table = info.StringTable("040904B0", [info.StringStruct(key, text) for key, text in texts.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 1200])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), language])


def program(name, script, console, modules=()):
    data = collect_data_files("binomscope_resources") + [item for own in LIBRARIES for item in copy_metadata(own)]
    analysis = Analysis(
        [str(Path(SPECPATH, script))],
        datas=data,
        hiddenimports=list(modules),
        excludes=trimming.UNUSED_MODULES,
        runtime_hooks=[str(Path(SPECPATH, "without_opengl.py"))],
        # Each program would carry its own archive of the modules. Loose, they are shared.
        noarchive=True,
        # The libraries' docstrings are 2 MB of a download.
        optimize=2,
    )
    executable = EXE(
        PYZ(analysis.pure),
        analysis.scripts,
        [("O", None, "OPTION")] * 2,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=ICON,
        version=version_resource(name),
    )
    return executable, analysis.binaries + analysis.datas


# The window imports each kind of analysis by name, when it is first shown.
window, window_files = program("binomscope", "start_window.py", False, collect_submodules("binomscope_gui"))
cli, cli_files = program("binomscope-cli", "start_cli.py", True)
files = list(dict.fromkeys(window_files + cli_files))
if sys.platform != "darwin":
    files = slimming.slimmed(files, WORK)
files = trimming.needed(files)
notices.write(WORK / notices.NAME, [Path(source) for _, source, kind in files if kind == "BINARY"])
folder = COLLECT(window, cli, files, name="Binomscope")

if sys.platform == "darwin":
    app = BUNDLE(
        folder,
        name="Binomscope.app",
        icon=ICON,
        bundle_identifier="org.binomscope.Binomscope",
        version=__version__,
        # PyInstaller would take these from the console program, and hide the app from the Dock.
        info_plist={
            "CFBundleExecutable": "binomscope",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Binomscope study",
                    "CFBundleTypeExtensions": ["binomscope"],
                    "CFBundleTypeRole": "Editor",
                }
            ],
        },
    )
