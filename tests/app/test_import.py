"""Images, atlases and emitters from other tools, however they were saved."""

import base64
import gzip
import io
import json
import math
import struct
import unittest

import numpy as np
from PIL import Image
from support import AppTest

FLAT = "fx.camera { ortho = 16, position = { 0, 0, 50 }, target = { 0, 0, 0 } } "
RANDOM = np.random.default_rng(1)


def encoded(pixels, kind="PNG", **options):
    file = io.BytesIO()
    Image.fromarray(np.asarray(pixels, "u1")).save(file, kind, **options)
    return file.getvalue()


def noise(height, width):
    return np.dstack([RANDOM.integers(0, 256, (height, width, 3)), np.full((height, width), 255)])


def entry(x, y=0, w=1, h=1, **more):
    return {"frame": {"x": x, "y": y, "w": w, "h": h}} | more


def resaved(text):
    yield "mark", b"\xef\xbb\xbf" + text.encode()
    yield "CRLF", text.replace("\n", "\r\n").encode()
    yield "blank lines first", f"\n\n{text}".encode()
    for encoding in "utf-16", "utf-16-be", "utf-16-le":
        yield encoding, text.encode(encoding)


class Images(AppTest):
    def show(self, source, keys=""):
        self.render(FLAT + f"fx.sprite {{ size = 16, {keys} material = fx.material {{ texture = "
                    f"fx.texture([[{source}]], {{ filter = 'nearest' }}) }} }}", "--transparent")
        return self.pixels()

    def test_animated_gif_frames_are_composed_and_timed(self):
        frames = np.zeros((3, 16, 16, 4), "u1")
        for i, frame in enumerate(frames):
            frame[2 + 4 * i:9 + 3 * i, 3:9] = 200, 70 * i, 30, 255
        for disposal, last_shows in (1, [0, 1, 2]), (2, [2]), ([1, 3, 1], [0, 2]):
            first, *rest = map(Image.fromarray, frames)
            first.save(self.folder / "a.gif", save_all=True, append_images=rest,
                       duration=[50, 200, 70], disposal=disposal)
            want = np.zeros_like(frames[0])
            for frame in frames[last_shows]:
                want = np.where(frame[..., 3:], frame, want)
            np.testing.assert_array_equal(self.show("a.gif", "frame = 3,"), want)
        self.assertEqual(self.render("for _, f in ipairs(fx.texture 'a.gif'.frames) do "
                                     "print(f.duration) end").stdout, "0.05\n0.2\n0.07\n")

    def test_interlaced_gif(self):
        Image.fromarray(noise(16, 16)[..., 0].astype("u1")).save(self.folder / "a.gif", interlace=1)
        np.testing.assert_array_equal(self.show("a.gif"), self.pixels("a.gif"))

    def test_hdr_keeps_its_range(self):
        self.write("a.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x10\x84")
        self.render("fx.world { exposure = 1 / 16 } fx.sprite { size = 99, material = "
                    "fx.material { texture = 'a.hdr' } }")
        np.testing.assert_allclose(self.pixels()[8, 8], [188, 137, 71, 255], atol=1)  # 8, 4 and 1

    def test_paths_from_other_systems(self):
        art = noise(16, 16)
        self.write("mes héros/Été 1.PNG", encoded(art[..., :3], "BMP"))
        for path in "mes héros/Été 1.PNG", "mes héros\\Été 1.PNG", "Mes héros\\Été 1.png":
            np.testing.assert_array_equal(self.show(path), art)
        self.assertIn("did you mean 'Été 1.PNG'",
                      self.render("fx.texture 'mes héros/Été1.PNG'", status=1).stderr)

    def test_other_formats_and_short_files_are_named(self):
        art = noise(32, 32)[..., :3]
        cases = [(encoded(art, "WEBP"), "WebP.*PNG"), (encoded(art, "TIFF"), "TIFF"),
                 (struct.pack("<IH", 128, 0xa5e0) + bytes(122), "Aseprite.*Export Sprite Sheet"),
                 (b"<?xml version='1.0'?><svg/>", "SVG")]
        cases += [(encoded(art, kind)[:-300], "cut short") for kind in ("BMP", "TGA", "JPEG",
                                                                        "GIF")]
        for content, cause in cases:
            self.write("a.png", content)
            self.assertRegex(self.render("fx.texture 'a.png'", status=1).stderr, f"a.png.*{cause}")


class Atlases(AppTest):
    XML = ('<?xml version="1.0" encoding="UTF-8"?>\n<TextureAtlas imagePath="page.png">\n'
           '<SubTexture name="été" x="3" y="5" width="9" height="6" rotated="true" frameX="-4" '
           'frameY="-2" frameWidth="16" frameHeight="16"/>\n</TextureAtlas>\n')
    JSON = json.dumps({"meta": {"image": "C:\\art\\page.png"}, "frames": {"été.png": entry(
        3, 5, 6, 9, rotated=True, trimmed=True, sourceSize={"w": 16, "h": 16},
        spriteSourceSize={"x": 4, "y": 2, "w": 6, "h": 9})}}, indent=1, ensure_ascii=False)

    def lit(self, texture, suffix, keys=""):
        self.render(FLAT + "fx.light { direction = { 1, -2, -2 }, shadows = true } fx.sprite { "
                    f"size = 16, rotation = 0.3, {keys} material = fx.material {{ texture = "
                    f"'{texture}', normal_map = 'normals{suffix}', height_map = 'heights{suffix}' "
                    "} }")
        return self.pixels()

    def pack(self):
        for name in "page", "normals", "heights":
            whole, page = np.zeros((16, 16, 4)), noise(20, 20)
            whole[2:11, 4:10] = noise(9, 6) | [0, 0, 128, 0]
            page[5:11, 3:12] = np.rot90(whole[2:11, 4:10], -1)
            self.write(f"{name}.png", encoded(page))
            self.write(f"{name}-whole.png", encoded(whole))
        return self.lit("page-whole.png", "-whole.png")

    def test_packed_frames_light_as_the_original_however_the_atlas_is_saved(self):
        want = self.pack()
        self.assertGreater(want[..., :3].std(), 10)
        for text in self.XML, self.JSON:
            for form, content in [("plain", text.encode()), *resaved(text)]:
                with self.subTest(form=form, text=text[:5]):
                    self.write("a.txt", content)
                    np.testing.assert_array_equal(self.lit("a.txt", ".png", "frame = 'été',"), want)

    def test_faults_name_the_place(self):
        self.pack()
        for text, cause in (
                (self.JSON.encode("cp1252"), "line 6 is not UTF-8"),
                (self.XML.encode("cp1252"), "line 3: .*not UTF-8"),
                (self.JSON.replace("true,", "true", 1), "line 14: this is not JSON"),
                (self.JSON.replace('"x": 3', '"x": "3"'), "été.png.*'x' must be a whole number"),
                (self.JSON.replace('"x": 3', '"x": 13'), "not inside the 20 x 20 image"),
                (self.JSON.replace("page.png", "lost.png"), "lost.png.*No such file"),
                (self.XML.replace('"9"', '"9,5"'), "line 3: 'width'.*not '9,5'"),
                ("<!DOCTYPE a [<!ENTITY b 'c'>]><TextureAtlas/>", "entities"),
                ("<TextureAtlas>" + "<a>" * 99, "at most 64 deep"),
                ('{"frames":' + "[" * 9999, "nested over 1000")):
            self.write("a.json", text)
            self.assertRegex(self.render("\nfx.texture 'a.json'", status=1).stderr,
                             f"scene.lua:2: .*a.json.*{cause}")

    def played(self, atlas, call, steps):
        """The frame that is drawn in each tenth of a second, and whether it is still playing."""
        self.write("a.png", encoded([[[20 * i, 0, 0] for i in range(12)]]))
        self.write("a.json", json.dumps(atlas))
        printed = self.render(f"""
            local s = fx.sprite {{ size = 99, material = fx.material {{ texture = "a.json" }} }}
            for _ = 1, {steps} do
              if s.playing or fx.time() == 0 then s:{call} end
              local red = math.floor(fx.screenshot():get_pixel(8, 8) * 255 / 20 + 0.5)
              assert(red + 1 == s.frame, red) io.write(red, " ") fx.step(0.1)
            end print(s.playing)""").stdout
        return printed.strip()

    def test_tags_play_by_their_durations(self):
        frames = {f"a {i}.aseprite": entry(i, duration=200 if i == 9 else 100) for i in range(12)}
        for tag, keys, want in (
                ({"direction": "forward"}, "", "8 9 9 10 8 9 9 10 true"),
                ({"direction": "reverse"}, "", "10 9 9 8 10 9 9 8 true"),
                ({"direction": "pingpong"}, "", "8 9 9 10 9 9 8 9 true"),
                ({"direction": "pingpong_reverse"}, "loop = false", "10 9 9 8 9 9 10 10 false"),
                ({"direction": "pingpong", "repeat": "1"}, "", "8 9 9 10 10 10 10 10 false"),
                ({}, "speed = 2", "8 9 8 9 8 9 8 9 true")):
            meta = {"frameTags": [{"name": "walk", "from": 8, "to": 10} | tag]}
            self.assertEqual(self.played({"frames": frames, "meta": meta},
                                         f"play('walk', {{ {keys} }})", 8), want)

    def test_numbered_names_are_animations(self):
        names = ["run_10.png", "idle.png", "run_2.png", "running_1.png", "run_1.png"]
        atlas = {"frames": [entry(i, filename=name) for i, name in enumerate(names)]}
        self.assertEqual(self.played(atlas, "play 'run'", 4), "4 2 0 4 true")
        self.assertIn("did you mean 'run'", self.render(
            "fx.sprite { material = fx.material { texture = 'a.json' } }:play 'rnu'",
            status=1).stderr)


class Emitters(AppTest):
    BASE = {"maxParticles": 10, "particleLifeSpan": 2, "startParticleSize": 40,
            "FinishParticleSize": 20, "ROTATIONEND": 90, "angle": 300}

    def pex(self, more="", **values):
        tags = "".join(f'<{tag} value="{value}"/>\n' for tag, value in (self.BASE | values).items())
        return ('<particleEmitterConfig>\n<startColor red="1" green="0" blue="0" alpha="1"/>\n'
                f'<finishcolor red="0" green="1" blue="0" alpha="0.5"/>\n{tags}{more}'
                "</particleEmitterConfig>")

    def after_a_second(self, content, keys=""):
        self.write("a.pex", content)
        return np.array(self.render(f"""
            local e = fx.pex("a.pex", {{ x = 1, {keys} }}):emit(1)
            for _ = 1, 600 do fx.step(1 / 600) end
            local p = e:particles()()
            assert(e.compiled and e.count == 6)
            print(p.x - 1, p.y, p.size, p.rotation, p.r, p.g, p.a)""").stdout.split(), float)

    def test_gravity_however_it_is_saved(self):
        text = self.pex('<gravity x="20" y="100"/>', speed=200)
        want = np.array([1.1, math.sqrt(3) - 0.5, 0.3, -math.pi / 4, 0.5, 0.5, 0.75])
        for _, content in resaved(text):
            np.testing.assert_allclose(self.after_a_second(content), want, atol=1e-3)
        np.testing.assert_allclose(self.after_a_second(text, "y_up = true, scale = 0.02"),
                                   want * [2, -2, 2, -1, 1, 1, 1], atol=1e-3)

    def test_radial_and_tangential_acceleration(self):
        place, velocity = 0j, 100 + 0j  # in the file's own axes
        for _ in range(10000):
            velocity += (-50 + 120j) * place / max(abs(place), 0.01) / 10000
            place += velocity / 10000
        got = self.after_a_second(self.pex(angle=0, speed=100, radialAcceleration=-50,
                                           tangentialAcceleration=120))
        np.testing.assert_allclose(got[:2], [place.real / 100, -place.imag / 100], atol=0.005)

    def test_keys_of_the_scene_join_those_of_the_file(self):
        got = self.after_a_second(self.pex(), "color = { 1, 0.5, 1 }, fields = { lift = 3 }, "
                                  "update = function(p) p.y = p.lift end")
        np.testing.assert_allclose(got[[1, 4, 5]], [3, 0.5, 0.25], atol=1e-3)
        self.assertIn("file decides", self.render("fx.pex('a.pex', { size = 2 })", status=1).stderr)

    def test_radial_emitter(self):
        got = self.after_a_second(self.pex(emitterType=1, maxRadius=300, minRadius=100,
                                           rotatePerSecond=90))
        np.testing.assert_allclose(got[:2], [-math.sqrt(3), 1], atol=1e-3)

    def test_texture_embedded_or_beside(self):
        image = encoded(np.full((2, 2, 3), [40, 0, 0]))
        self.write("dot.png", image)
        for texture in (f'name="x.png" data="{base64.b64encode(gzip.compress(image)).decode()}"',
                        'name="old/dot.png"'):
            self.write("a.pex", self.pex(f"<texture {texture}/>", blendFuncSource=770,
                                         blendFuncDestination=1))
            self.render("fx.world { linear = false } fx.pex('a.pex', { scale = 1 }):emit(3)")
            self.assertEqual(list(self.pixels()[8, 8]), [120, 0, 0, 255])

    def test_faults(self):
        for text, cause in ((self.pex(speed="1,5"), "line 10: .*<speed>.*'1,5'"),
                            (self.pex(ANGLE=1), "twice"), (self.pex(emitterType=2), "0 or 1"),
                            (self.pex('<texture data="?"/>'), "base 64"),
                            ("<particleEmitterConfig/>", "no <maxParticles>")):
            self.write("a.pex", text)
            self.assertRegex(self.render("fx.pex 'a.pex'", status=1).stderr,
                             f"scene.lua:1: .*a.pex.*{cause}")


class Maps(AppTest):
    def setUp(self):
        super().setUp()
        self.x, self.y = np.meshgrid(np.arange(128) - 63.5, 63.5 - np.arange(128))
        self.radius = np.hypot(self.x, self.y)
        self.disc = np.dstack([np.full((128, 128, 3), 128),
                               np.clip(50.5 - self.radius, 0, 1) * 255])

    def heights(self, name):
        with Image.open(self.folder / name) as image:
            return np.asarray(image) / 65535

    def test_a_disc_becomes_a_ball_in_each_frame(self):
        self.write("a.png", encoded(np.hstack([self.disc, self.disc])))
        depth = float(self.spritefx("maps", "a.png", "--grid", "2x1", "--bevel",
                                    "10").stdout.split()[-1])
        rise, inside = np.sqrt(np.maximum(2500 - self.radius ** 2, 0)), self.radius < 46
        front, back = (self.heights(f"a_{kind}.png")[:, 128:] for kind in ("height", "back"))
        self.assertLess(np.ptp((front * depth * 128 - rise)[inside]), 1.5)
        self.assertTrue((back <= front).all() and back[64, 64] < back[64, 20])
        normals = self.pixels("a_normal.png")[:, :128, :3] / 127.5 - 1
        self.assertLess(abs(normals - np.dstack([self.x, self.y, rise]) / 50)[inside].max(), 0.04)

    def test_bright_marks_stand_out_and_lua_agrees(self):
        self.disc[60:68, 60:68, :3] = 255
        self.write("a.png", encoded(self.disc))
        self.spritefx("maps", "a.png", "--bevel", "0")
        heights = self.heights("a_height.png")
        self.assertGreater(heights[61, 61], heights[64, 30] + 0.5)
        scene = FLAT + "fx.light { direction = { 1, -1, -1 } } fx.sprite { size = 40, material = " \
            "fx.material { normal_map = %s } }"
        self.render(scene % "'a_normal.png'")
        want = self.pixels()
        self.render(scene % "fx.maps('a.png', { bevel = 0 }).normal_map")
        np.testing.assert_array_equal(self.pixels(), want)

    def test_painted_maps_are_kept(self):
        self.write("a.png", encoded(self.disc))
        painted = self.write("a_normal.png", "mine")
        self.assertIn("--force", self.spritefx("maps", "a.png", status=1).stderr)
        self.assertEqual((painted.read_text(), len(list(self.folder.iterdir()))), ("mine", 2))
        self.spritefx("maps", "a.png", "--force")
        self.spritefx("maps", "a.png")


unittest.main()
