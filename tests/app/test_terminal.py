"""The console on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import termios
import unittest

from support import EXECUTABLE, PATIENCE, AppTest


class Terminal(AppTest):
    def open(self, scene=""):
        self.write("scene.lua", scene)
        self.env |= {"TERM": "xterm", "LC_ALL": "C.UTF-8", "HOME": str(self.folder)}
        self.keyboard, self.tty = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, self.tty)
        self.modes, self.screen = termios.tcgetattr(self.tty), b""
        self.engine = self.start(EXECUTABLE, "scene.lua", "--headless", "--size", "8x8",
                                 stdin=self.tty, stdout=self.tty, stderr=self.tty,
                                 start_new_session=True,
                                 preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        self.expect("> ")

    def expect(self, *texts):
        for text in texts:
            while text.encode() not in self.screen:
                self.assertTrue(select.select([self.keyboard], [], [], PATIENCE)[0], self.screen)
                self.screen += os.read(self.keyboard, 4096)
            self.screen = self.screen.split(text.encode(), 1)[1]

    def type(self, keys, *shown):
        os.write(self.keyboard, keys.encode())
        self.expect(*shown)

    def ends(self, status):
        self.assertEqual(self.engine.wait(PATIENCE), status)
        self.assertEqual(termios.tcgetattr(self.tty), self.modes)

    def test_completion(self):
        self.open("local lantern = fx.light { intensity = 37 }")
        self.type("lant\t.inten\t + 5\r", "42.0", "> ")
        self.type("fx.emitter { sp\t", "spawn  speed  spin  spread")
        self.type("e\t= 3 }.speed * 4\r", "12.0")

    def test_history_outlasts_the_run(self):
        self.open()
        self.type("#'é' * 21\r", "42", "> ")
        self.type("\x04")
        self.ends(0)
        self.open()
        self.type("\x1b[A\r", "42")

    def test_interrupts_and_several_lines(self):
        self.open()
        self.type("while true do\r", ">> ")
        self.type("\x03", "Ctrl-D quits", "> ")
        self.type("print(6 * 9) while true do end\r", "54")
        self.type("\x03", "stopped by Ctrl-C", "> ")
        self.type("6 * 7\r", "42")

    def test_a_half_typed_line_holds_nothing_up(self):
        self.open("function fx.update(_, t) if t > 0.5 then print 'later' fx.update = nil end end")
        self.type("6 *\x1b", "later", "6 *")

    def test_the_terminal_is_restored(self):
        self.open("function fx.update() if leave then os.exit(3) end end")
        self.type("leave = true\r")
        self.ends(3)
        self.open()
        self.engine.terminate()
        self.ends(0)


unittest.main()
