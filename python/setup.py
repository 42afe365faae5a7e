"""Records in the package which twiddle it was installed from."""
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithCommand(build_py):
    def run(self) -> None:
        super().run()
        command = Path(__file__).resolve().parent.parent / "bin" / "twiddle"
        (Path(self.build_lib) / "twiddle" / "command.txt").write_text(str(command), encoding="utf-8")


setup(cmdclass={"build_py": BuildWithCommand})
