"""Random graphs with every kind of edge, against a slow scheduler that follows the manual word for
word: it keeps a plain list, and tests every watch after every event."""
import random

from harness import main, model, run, same

NAMES = ["E0", "E1", "E2", "E3", "E4"]
# Each as model code and in Python, of the state s and the parameter p. Some read through an object
# or a function, and some change the state, since the engine must notice all of these.
CONDITIONS = [
    ("", lambda s, p: True),
    ("a % 2 == 0", lambda s, p: s["a"] % 2 == 0),
    ("a > p", lambda s, p: s["a"] > p),
    ("box.b == p", lambda s, p: s["b"] == p),
    ("isHigh()", lambda s, p: s["b"] >= 2),
    ("now > 4 || a == 3", lambda s, p: s["now"] > 4 or s["a"] == 3),
    ("log.length % 5 == 0", lambda s, p: len(s["log"]) % 5 == 0),
    ("scheduler.getCount() % 4 == 0", lambda s, p: len(s["log"]) % 4 == 0),
    ("(a = (a + 1) % 5) == 0", lambda s, p: s.update(a=(s["a"] + 1) % 5) or s["a"] == 0),
]
NUMBERS = [("0", lambda s, p: 0), ("1", lambda s, p: 1), ("2", lambda s, p: 2), ("p", lambda s, p: p),
           ("a % 3", lambda s, p: s["a"] % 3), ("box.b", lambda s, p: s["b"])]
MEANINGS = dict(CONDITIONS + NUMBERS)


def random_edge(rng):
    kind = rng.choice(["scheduling"] * 4 + ["pending"] * 3 + ["cancelling"] * 2 + ["predecessor", "successor"])
    ends = sorted(rng.sample(NAMES, 2)) if kind.endswith("cessor") else rng.choices(NAMES, k=2)
    edge = {"kind": kind, "source": ends[0], "target": ends[1], "condition": rng.choice(CONDITIONS + CONDITIONS[:1] * 4)[0],
            "delay": rng.choice(NUMBERS)[0], "priority": rng.choice(NUMBERS[:3])[0], "arguments": {"p": rng.choice(NUMBERS)[0]}}
    if kind == "pending" and rng.random() < 0.4:
        edge["endCondition"] = rng.choice(CONDITIONS[1:])[0]
    if kind == "cancelling":
        edge.update(cancel=rng.choice(["next", "matching", "all"]), standing=rng.random() < 0.3)
        if rng.random() < 0.3:
            edge["arguments"] = {}
    return edge


def random_model(rng):
    events = [{"name": name, "parameters": ["p"],
               "code": f"p = p || 0; log.push('{name}:' + p + '@' + now); a = (a + {i}) % 5; box.b = (box.b + p) % 4;"}
              for i, name in enumerate(NAMES)]
    edges = [{"kind": "scheduling", "source": "E0", "target": "E0", "condition": "", "delay": "1", "priority": "1", "arguments": {"p": "1"}}]
    settings = {"maxEvents": 120, "until": 25, "ties": rng.choice(["fifo", "lifo"]), "pending": rng.choice(["one", "together"])}
    return model(events, edges + [random_edge(rng) for _ in range(rng.randint(6, 14))], {"a": "0", "box": "{b: 0}"}, settings,
                 definitions="const isHigh = () => box.b >= 2;")


class Item:
    def __init__(self, edge, p, **fields):
        self.edge, self.p, self.children = edge, p, []
        self.__dict__.update(fields)


class Reference:
    def __init__(self, document):
        self.edges, self.settings = document["edges"], document["run"]
        self.state = {"a": 0, "b": 0, "now": 0, "log": []}
        self.listed, self.watches, self.standing = [], [], []
        self.serial, self.released = 0, None

    def value(self, text, p):
        return MEANINGS[text](self.state, p)

    def evaluate(self, edge, p):
        return Item(edge, None, delay=self.value(edge["delay"], p), priority=self.value(edge["priority"], p),
                    given=self.value(edge["arguments"]["p"], p) if edge["arguments"] else None)

    def edges_from(self, name, *kinds):
        return [edge for edge in self.edges if edge["source"] == name and edge["kind"] in kinds]

    def enlist(self, item, time):
        self.serial += 1
        lifo = self.settings["ties"] == "lifo"
        cancels = item.edge["kind"] == "cancelling"
        item.key = (time, 0, 0, self.serial) if cancels else (time, 1, item.priority, -self.serial if lifo else self.serial)
        self.listed.append(item)
        self.listed.sort(key=lambda other: other.key)

    def place(self, item, planned):
        self.enlist(item, max(planned, self.state["now"]))
        for edge in self.edges_from(item.edge["target"], "predecessor", "successor"):
            if self.value(edge["condition"], item.given):
                child = self.evaluate(edge, item.given)
                item.children.append(child)
                self.place(child, planned + (child.delay if edge["kind"] == "successor" else -child.delay))

    def remove(self, item):
        if item in self.listed:
            self.listed.remove(item)
        for child in item.children:
            self.remove(child)

    @staticmethod
    def matches(order, item):
        return item.edge["kind"] != "cancelling" and item.edge["target"] == order.edge["target"] and (
            order.edge["cancel"] == "next" or order.given is None or order.given == item.given)

    def cancel(self, order):
        found = [item for item in self.listed if self.matches(order, item)]
        if order.edge["cancel"] == "all":
            self.watches = [watch for watch in self.watches if not self.matches(order, watch)]
        elif order.edge["standing"]:
            self.standing.append(order)
            return
        for item in found if order.edge["cancel"] == "all" else found[:1]:
            self.remove(item)

    def test_watches(self):
        for watch in list(self.watches):
            held_back = self.settings["pending"] == "one" and self.released in self.listed
            if "endCondition" in watch.edge and self.value(watch.edge["endCondition"], watch.p):
                self.watches.remove(watch)
            elif not held_back and self.value(watch.edge["condition"], watch.p):
                self.watches.remove(watch)
                self.place(watch, self.state["now"] + watch.delay)
                self.released = watch if watch.delay == 0 else self.released

    def execute(self, name, p):
        state = self.state
        state["log"].append(f"{name}:{p}@{state['now']}")
        state.update(a=(state["a"] + NAMES.index(name)) % 5, b=(state["b"] + p) % 4)
        for edge in self.edges_from(name, "cancelling") + self.edges_from(name, "scheduling", "pending"):
            if edge["kind"] == "pending":
                self.watches.append(self.evaluate(edge, p))
                self.watches[-1].p = p
            elif self.value(edge["condition"], p):
                item = self.evaluate(edge, p)
                if edge["kind"] == "scheduling":
                    self.place(item, state["now"] + item.delay)
                elif item.delay > 0:
                    self.enlist(item, state["now"] + item.delay)
                else:
                    self.cancel(item)

    def run(self):
        self.execute("E0", 0)
        self.test_watches()
        while len(self.state["log"]) < self.settings["maxEvents"] and self.listed and self.listed[0].key[0] <= self.settings["until"]:
            item = self.listed.pop(0)
            self.state["now"] = item.key[0]
            order = next((order for order in self.standing if self.matches(order, item)), None)
            if item.edge["kind"] == "cancelling":
                self.cancel(item)
            elif order:
                self.standing.remove(order)
            else:
                self.execute(item.edge["target"], item.given)
            self.test_watches()
        return self.state["log"], self.state["a"], len(self.watches)


def test_random_graphs():
    events = 0
    for seed in range(250):
        document = random_model(random.Random(seed))
        result = run(document)
        events += result["events"]
        same((seed, result["globals"]["log"], result["globals"]["a"], result["watches"]), (seed, *Reference(document).run()))
    assert events > 10000, f"only {events} events were compared"


main(globals())
