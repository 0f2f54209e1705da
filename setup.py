"""Has CMake build the extension module and the program; pyproject.toml describes the package.

CMAKE_ARGS in the environment goes to CMake. IPMBENCH_BUILD_DIR names a build folder to reuse.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path(__file__).resolve().parent
BUILD_BASE = "build-python"  # build/ is make's


def pybind11_location() -> list[str]:
    """Without pip's package, CMake finds the system's."""
    try:
        import pybind11
    except ImportError:
        return []
    return [f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("IPMBENCH_BUILD_DIR") or self.build_temp)
        first_time = [] if (folder / "CMakeCache.txt").exists() else ["-GNinja", "-DIPMBENCH_TESTS=OFF"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        self.cmake("-S", SOURCE, "-B", folder, *first_time, "-DIPMBENCH_PYTHON=ON", "-DIPMBENCH_DISPATCH=OFF",
                   f"-DPython_EXECUTABLE={sys.executable}", *pybind11_location(),
                   *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        self.cmake("--build", folder, "--parallel", jobs, "--target", "ipmbench_python", "ipmbench_program")
        self.cmake("--install", folder, "--component", "python", "--prefix", Path(self.build_lib).resolve())

    @staticmethod
    def cmake(*arguments: str | Path) -> None:
        if subprocess.run(["cmake", *arguments]).returncode != 0:
            sys.exit("CMake failed. `scripts/install-packages.sh build run crossover python-package` "
                     "installs what the build needs.")


setup(version=re.findall(r"project\(ipmbench VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("ipmbench._core", sources=[])], cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": BUILD_BASE}})
