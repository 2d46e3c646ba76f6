"""Registered objects, and the events that setup code schedules."""
import csv

from harness import cli, edge, event, fails, log, logged, main, model, run, same, save, scratch, value_of

CLASSES = """class Desk { constructor(name) { this.name = name; this.queue = 0; } }
class Express extends Desk {}
const a = objects.add(new Desk('A')), odd = objects.add({id: 2}), b = objects.add(new Express('B'));"""


def setting_up(code, events, edges=(), **keys):
    return model([logged("Run"), *events], edges, contexts=[{"name": "Base", "setup": code}], **keys)


def test_finding():
    same(value_of("[objects.all().map(o => o.id), objects.all(Desk).map(o => o.name), objects.all(Express).length, objects.byId(3) === b,"
                  " objects.byName('A' + '') === a, objects.byId(9) ?? 'none', objects.byName('C') ?? 'none']", definitions=CLASSES),
         [[1, 2, 3], ["A", "B"], 1, True, True, "none", "none"])


def test_removing_frees_no_id():
    same(value_of("[objects.remove(b), objects.remove(b), objects.add({}).id, (a.id = 'x', objects.remove(a)), objects.all().map(o => o.id)]",
                  definitions=CLASSES), [True, False, 4, True, [2, 4]])


def test_the_registry_alone_keeps_an_object():
    same(value_of("objects.byId(500).text", definitions="for (let i = 0; i < 500; i++) objects.add({text: 'n' + i});"), "n499")


def test_misuse_is_named():
    for code, word in [("objects.add({id: 2})", "id 2"), ("objects.add(Desk)", "new"), ("objects.all('Desk')", "quotation")]:
        fails(model([event("Run", code)], definitions=CLASSES), 3, word)


def test_a_watch_sees_an_object_arrive_and_change():
    same(log([event("Run"), event("Make", "objects.add({n: 0});"), event("Fill", "objects.byId(1).n++;"), logged("Go")],
             [edge("Run", "Make", "1"), edge("Run", "Fill", "2"), edge("Run", "Go", kind="pending", condition="objects.byId(1)?.n > 0")]), ["Go@2"])


def test_setup_schedules_after_the_start_event():
    document = setting_up("scheduler.schedule('Go', 2.2, {n: 1}); scheduler.schedule('Go', 2, {n: 2}, 1); scheduler.schedule('Go');",
                          [logged("Go", "n"), logged("After")], [edge("Go", "After", "5", "successor", condition="n == 1")], run={"resolution": 1})
    same(run(document)["globals"]["log"], ["Run@0", "Go@0", "Go2@2", "Go1@2", "After@7"])
    assert "never happen" not in cli("check", save(document)).stderr


def test_what_setup_schedules_can_be_cancelled():
    same(run(setting_up("for (const n of [1, 2]) scheduler.schedule('Go', n, {n});", [logged("Go", "n")],
                        [edge("Run", "Go", kind="cancelling", cancel="matching", arguments={"n": "1"})]))["globals"]["log"], ["Run@0", "Go2@2"])


def test_an_exception_from_a_successor_edge_can_be_caught():
    document = setting_up("try { scheduler.schedule('A', 5); } catch (e) { log.push(e.message); } scheduler.schedule('P', 7);",
                          [logged("A"), logged("B"), logged("P")],
                          [edge("A", "B", "(() => { throw new Error('oops'); })()", "successor"), edge("Run", "P", "6"),
                           edge("Run", "A", "1", "cancelling")])
    same(run(document)["globals"]["log"], ["oops", "Run@0", "P@6", "P@7"])


def test_wrong_scheduling_is_named():
    for call, word in [("'Og'", "no event"), ("'Go', -1", "-1"), ("'Go', 1, {m: 1}", "no parameter"), ("'Go', 1, 7", "by name"), ("'Go', 1, {}, 'x'", "priority")]:
        fails(setting_up(f"scheduler.schedule({call});", [logged("Go", "n")]), 3, word, "setup")
    fails(model([event("Run", "scheduler.schedule('Run', 1);")]), 3, "draw an edge")


def test_an_instance_is_traced_by_class_and_fields_and_its_attribute_sampled():
    trace = scratch() / "trace.csv"
    result = run(setting_up("scheduler.schedule('Go', 1, {desk: b});", [event("Go", "desk.queue++;", "desk")], definitions=CLASSES,
                            outputs=[{"name": "waiting", "expression": "objects.byName('B').queue"}]), "--trace", trace)
    same(list(csv.DictReader(trace.open()))[1]["arguments"], "desk=Express { name: 'B', queue: 0, id: 3 }")
    same(result["statistics"]["waiting"]["max"], 1)


main(globals())
