"""Every Lua block in the manual runs."""

import re
import unittest

from support import ROOT, SANITIZED, AppTest


@unittest.skipIf(SANITIZED, "the blocks do nothing that the other tests do not")
class Docs(AppTest):
    def test_lua_blocks_run(self):
        for name in "assets", "examples":
            (self.folder / name).symlink_to(ROOT / name)
        blocks = [(page.name, block) for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
                  for block in re.findall(r"```lua\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(blocks), 3)
        for page, block in blocks:
            with self.subTest(page=page, block=block[:60]):
                self.assertEqual(self.render(block, "--time", "0.1").stderr, "")


unittest.main()
