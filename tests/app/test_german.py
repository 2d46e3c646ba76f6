"""What the window writes in German is what the command line writes in English."""
from desktop import Desktop, wait_for
from harness import ROOT, cli, german, main, same, scratch

MODEL = ROOT / "examples/inventory.upsilon.json"


def test_exports():
    folder = scratch()
    with Desktop() as desktop:
        desktop.env.update(german())
        desktop.launch(MODEL)
        desktop.keys("F5")
        for key, title, name, command in [("ctrl+shift+d", "Graph", "diagram.svg", "export"), ("ctrl+shift+s", "Modell", "model.upsilon.json", "convert")]:
            cli(command, MODEL, folder / f"english-{name}")
            desktop.choose_file(key, title, folder / name)
            wait_for(name, (folder / name).exists)
            same((folder / name).read_bytes(), (folder / f"english-{name}").read_bytes())
        desktop.choose_file("ctrl+shift+r", "Ergebnisse", folder / "results.csv")
        wait_for("the results", (folder / "results.csv").exists)
        same((folder / "results.csv").read_text(), cli("run", MODEL, "--format", "csv").stdout)
        desktop.quit()


main(globals())
