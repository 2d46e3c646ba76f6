"""Opening a SIGMA file in the window."""
import json
import shutil

from controls import expect
from desktop import Desktop
from harness import TESTS, main, run, same, scratch


def test_remarks_labels_and_saving_under_a_new_name():
    sample, source = TESTS / "import/car-wash.mod", scratch() / "wash.mod"
    shutil.copy(sample, source)
    with Desktop() as desktop:
        window = desktop.launch(source)
        desktop.keys("ctrl+l", "alt+3")
        expect(window.find("list", "Problems").rows,
               [["Not confirmed against SIGMA's own output: the option FIF of PUT.", "event “ENTER”, code"]])
        # The remark leads to the code that it is about.
        code = desktop.type_into("Return", "State changes", "")
        desktop.keys("ctrl+End")
        desktop.type(" // 42")
        expect(lambda: code.text.endswith(" // 42"), True)
        window.press("Save")
        path = desktop.export("Save Model", "new.upsilon.json")
    saved = json.loads(path.read_text())
    same((saved["hideLabels"], [e["name"] for e in saved["events"] if "// 42" in e.get("code", "")]), (True, ["ENTER"]))
    same(run(path), run(source))
    same(source.read_bytes(), sample.read_bytes())


main(globals())
