"""Checking and exporting views."""
from harness import cli, edge, event, main, model, png, run, same, save, scratch


def counter(*shapes, **keys):
    return model([event("Tick", "n++; log.push(rand.uniform(0, 1));")], [edge("Tick", "Tick", "1 + 0 * n")], {"n": "0"}, {"until": 9},
                 shapes=[{"name": f"S{i}", **shape} for i, shape in enumerate(shapes)], **keys)


def export(document, *flags, folder=None, status=0):
    """The picture, and what was said."""
    out = scratch() / "view.png"
    said = cli("export", save(document, folder), out, "--view", *flags, status=status).stderr
    return out.read_bytes() if status == 0 else None, said


def test_bound_shapes_look_like_placed_ones():
    bound = counter({"y": 100, "height": 10, "bind": {"each": "[1, 2, 3]", "visible": "item != 2", "dx": "100 * index",
                                                      "height": "10 * n * item", "color": "item", "text": "n"}})
    placed = counter({"y": 80, "height": 30, "color": "blue", "text": "3"}, {"x": 200, "y": 20, "height": 90, "color": "green", "text": "3"})
    same(export(bound, "--at", 2.5), export(placed))
    assert export(bound) != export(placed)


def test_faults_are_warnings_and_change_no_result():
    faults = {"n = 5": "cannot assign", "rand.uniform(0, 1)": "random numbers", "nn": "Did you mean", "n +": "expression for “dx”"}
    document = counter(*({"bind": {"dx": code}} for code in faults), {"color": "mauve", "bind": {"items": "1"}}, sliders=[{"variable": "n"}])
    said = cli("check", save(document)).stderr
    for words in [*faults.values(), "not a colour", "no such property", "global that is constant"]:
        assert words in said, (words, said)
    same(run(document), run(counter()))
    same(export(document, "--at", 3)[1].count("warning: shape"), 5)


def test_limits():
    for kind, bind, words in [("circle", {"each": "1e9"}, "at most 10000"), ("grid", {"items": "1e9"}, "at most 250000"),
                              ("circle", {"width": "0 / 0"}, "finite"), ("grid", {"items": "[[1], 2]"}, "Every row"),
                              ("queue", {"items": "'abc'"}, "a list or a count"), ("text", {"color": "({})"}, "not a colour")]:
        assert words in export(counter({"kind": kind, "bind": bind}))[1], words
    odd = [{"kind": kind, "text": "a", "bind": {"width": size, "height": size, "items": "5000"}}
           for kind in ("rectangle", "circle", "line", "text", "image", "queue", "grid") for size in ("0", "1e-300", "-1e300")]
    same(export(counter(*odd))[1], "")


def test_images_and_sounds_come_from_the_folder():
    folder = scratch() / "model"
    folder.mkdir()
    red = png(2, 2, b"\xff\0\0")
    for name, data in {"red.png": red, "../out.png": red, "cut.png": red[:45], "wide.png": png(3000, 1, b"abc"), "list.wav": b"#EXTM3U\n" * 9}.items():
        (folder / name).write_bytes(data)
    image = export(counter({"kind": "image", "bind": {"file": "'red.png'"}}), folder=folder)
    same(image, export(counter({"kind": "image", "file": "red.png"}), folder=folder))
    assert image[1] == "" and image != export(counter({"kind": "image"}))
    for name, words in {"../out.png": "own folder", "cut.png": "damaged", "wide.png": "2048", "list.wav": "not a PNG"}.items():
        assert words in export(counter({"kind": "image", "file": name}), folder=folder)[1], name
    assert "not a WAV" in export(counter({"event": "Tick", "sound": "list.wav"}), folder=folder)[1]


def test_usage():
    assert "no view" in export(counter(), status=1)[1]
    assert "--at" in export(counter({}), "--at", "soon", status=1)[1]
    assert "Did you mean" in export(counter({}), "--context", "Bose", status=1)[1]
    assert "oops" in export(counter({}, definitions="throw 'oops';"), status=3)[1]


def test_no_command_overwrites_an_image_of_the_view():
    path = save(counter({"kind": "image", "file": "car.png"}))
    image = path.with_name("car.png")
    image.write_bytes(b"mine")
    for command in (["export", path, image, "--view"], ["export", path, image], ["convert", path, image], ["run", path, "--plot", image],
                    ["steady", path, "--statistic", "n", "--plot", image]):
        assert "overwritten" in cli(*command, status=1).stderr
    same(image.read_bytes(), b"mine")


main(globals())
