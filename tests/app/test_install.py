"""The program works away from the checkout: installed and then moved, and from each package."""

import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import EXECUTABLE, ROOT, SANITIZED, AppTest

BUILD = Path(EXECUTABLE).parent


@unittest.skipIf(SANITIZED, "such a build is not for installing")
class Install(AppTest):
    def command(self, *words):
        done = subprocess.run(words, cwd=self.folder, env=self.env, text=True, timeout=120,
                              stdin=subprocess.DEVNULL, capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def install(self):
        self.command("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "moved away")

    def pack(self, generator, pattern):
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator)
        package, = self.folder.glob(pattern)
        return package

    def check_main_job(self, prefix):
        """A new scene and one that loads files come out as they do from the checkout."""
        program = prefix / "bin/spritefx"
        self.command(program, "new", "demo")
        for scene, original in (("demo/main.lua", "scripts/starter.lua"),
                                (prefix / "share/spritefx/examples/gems.lua", "examples/gems.lua")):
            self.command(program, "render", scene, "-o", "theirs.png", "--size", "96x54")
            self.spritefx("render", ROOT / original, "-o", "ours.png", "--size", "96x54")
            self.assertGreater(self.pixels("theirs.png")[..., :3].max(), 100)
            self.assertTrue((self.pixels("theirs.png") == self.pixels("ours.png")).all())

    def test_an_installed_tree_can_be_moved(self):
        self.check_main_job(self.install())

    def test_every_installed_example_finds_its_files(self):
        """They are only loaded, since drawing is slow and has its own tests."""
        prefix = self.install()
        loader = prefix / "share/spritefx/examples/loader.lua"
        for example in ROOT.glob("examples/*.lua"):
            with self.subTest(example.name):
                loader.write_text(f"dofile '{example.name}' print 'loaded' os.exit()")
                said = self.command(prefix / "bin/spritefx", "render", loader, "-o", "a.png")
                self.assertRegex(said, r"loaded\n\Z")

    def test_the_installed_manual_has_its_pictures(self):
        pictures = [page.parent / link for page in self.install().rglob("*.md")
                    for link in re.findall(r"!\[.*?\]\((.*?)\)", page.read_text())]
        self.assertTrue(pictures)
        self.assertEqual([picture for picture in pictures if not picture.exists()], [])

    def test_the_man_page_has_every_entry_of_the_help(self):
        page = (self.install() / "share/man/man1/spritefx.1").read_text().replace("\\-", "-")
        entries = re.findall(r"^\.TP\n\\fB(.*)\\fR\n\\&(.*)", page, re.M)
        lines = re.findall(r"^  (.*)", self.spritefx("--help").stdout, re.M)
        self.assertGreater(len(lines), 20)
        self.assertEqual(entries, [tuple(re.split("  +", line)) for line in lines])

    def test_the_tarball(self):
        shutil.unpack_archive(self.pack("TGZ", "*.tar.gz"), self.folder / "unpacked")
        prefix, = (self.folder / "unpacked").iterdir()
        self.check_main_job(prefix)

    @unittest.skipUnless(shutil.which("dpkg-deb"), "this is not Debian or Ubuntu")
    def test_the_deb(self):
        package = self.pack("DEB", "*.deb")
        depends = self.command("dpkg-deb", "--field", package, "Depends")
        for name in "liblua5.4-0", "libglfw3", "libgl1-mesa-dri", "libegl-mesa0", "fonts-dejavu":
            self.assertIn(name, depends)
        self.assertNotIn("ffmpeg", depends)
        self.assertEqual(self.command("dpkg-deb", "--field", package, "Suggests"), "ffmpeg\n")
        self.command("dpkg-deb", "--extract", package, "unpacked")
        self.check_main_job(self.folder / "unpacked/usr")


unittest.main()
