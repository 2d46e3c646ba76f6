"""What model code has besides JavaScript: containers and data files."""
import json
import os

from harness import cli, event, fails, main, model, same, save, scratch, value_of

TABLE = [{"name": "Café €", "time": 1.5, "count": 1200}, {"name": "a, \"b\"; c", "time": -0.25, "count": None}]


def script(code):
    return value_of(f"(() => {{ {code} }})()")


def read(call, content, encoding="utf-8"):
    folder = scratch()
    (folder / "data.csv").write_bytes(content.encode(encoding))
    return value_of(call, folder)


def table(content, encoding="utf-8"):
    return read("readCsv('data.csv')", content, encoding)


def numbers(content, options=""):
    return read(f"readNumbers('data.csv', {options})", content)


def refused(function, content, *words):
    folder = scratch()
    (folder / "data.csv").write_text(content, encoding="utf-8")
    fails(model([event("Run", f"{function}('data.csv');")]), 3, function, "data.csv", *words, folder=folder)


def test_priority_queue_is_ordered_and_stable():
    same(script("""const all = [], q = new PriorityQueue((a, b) => a.k - b.k), r = new Random(1), out = [];
                   for (let i = 0; i < 200; i++) { all.push({k: r.uniformInt(0, 9), i}); q.push(all[i]); }
                   for (const x of q) if (x.i % 3 == 0) q.remove(x);
                   const want = all.filter(x => x.i % 3).sort((a, b) => a.k - b.k), listed = [...q];
                   while (!q.isEmpty()) out.push(q.shift());
                   return [out.length, want.every((x, i) => x === out[i] && x === listed[i]), q.shift() ?? 'none'];"""), [133, True, "none"])
    same(script("const q = new PriorityQueue(); q.push('b', 2); q.push('a', 1); q.push(1.5); return [q.peek(), q.length, q];"), ["a", 3, ["a", 1.5, "b"]])


def test_priority_queue_misuse():
    fails(model([event("Run", "new PriorityQueue().push({});")]), 3, "one way to order")
    fails(model([event("Run", "const q = new PriorityQueue((a, b) => a.x - b.x); q.push({}); q.push({});")]), 3, "NaN")
    fails(model([event("Run", "const q = new PriorityQueue(() => q.clear() ?? 1); q.push(1); q.push(2);")]), 3, "must not change")


def test_ring_buffer():
    same(script("const r = new RingBuffer(3); for (const x of 'abcde') r.push(x); return [r.isFull(), r.at(-1), r.shift(), r.length, r.capacity, [...r], r];"),
         [True, "e", "c", 2, 3, ["d", "e"], ["d", "e"]])
    fails(model([event("Run", "new RingBuffer(0);")]), 3, "RingBuffer")


def test_tables_as_spreadsheets_save_them():
    commas = 'name,time,count\nCafé €,1.5,1200\n"a, ""b""; c",-0.25,\n'
    semicolons = 'name;time;count\nCafé €;1,5;1.200\n"a, ""b""; c";-0,25;\n'
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        same(table(semicolons.replace("\n", "\r\n"), encoding), TABLE)
    for content in [commas, commas.replace("\n", "\r"), "sep=;\n" + semicolons, "Arrivals, March;;\n;;\n" + semicolons + ";;\n\n",
                    "Arrivals\nExported,today\n\n" + commas.replace("1200\n", '"1,200"\n,,\n'), commas.replace("-0.25", " −2.5E-1 "),
                    'name\ttime\tcount\t\nCafé €\t1,5\t1\u00a0200\t\n"a, ""b""; c"\t-0,25\t\t']:
        same(table(content), TABLE)


def test_cells():
    same(table('id,note,,\n007,"two\nlines",5,\n12,n/a,,\n'), [{"id": "007", "note": "two\nlines", "column3": 5}, {"id": "12", "note": "n/a", "column3": None}])
    same(table("Waits\n\ntime\n1,5\n2\n"), [{"time": 1.5}, {"time": 2}])
    same(table("a,b\n1,5\n2,25\n"), [{"a": 1, "b": 5}, {"a": 2, "b": 25}])
    same(table("a;b\n1,234;x\n"), [{"a": 1.234, "b": "x"}])
    same(table("a,b\n"), [])
    same(table("a,b,\nx,1,2\ny,3,4\n"), [{"a": "x", "b": 1, "column3": 2}, {"a": "y", "b": 3, "column3": 4}])


def test_lists_of_numbers():
    for content in ["1.5 2\n-3\t4e0", "1.5,2,-3,4", "1.5, 2\n-3, 4\n", "1,5;2\n-3;4", "Run 7\ntime\n1,5\n\n2\n-3\n4\n", "a;b\n1,5;2\n;\n-3;4\n"]:
        same(numbers(content), [1.5, 2, -3, 4])
    same(numbers("1,5\n2,25\n", "{decimal: ','}"), [1.5, 2.25])
    same(numbers("1,5\n2,25\n", "{separator: ','}"), [1, 5, 2, 25])


def test_what_is_ambiguous_or_damaged_says_why():
    refused("readNumbers", "1,5\n2,25\n", "ambiguous", "decimal commas")
    refused("readCsv", "a;b\n1.234;x\n", "“1.234” is ambiguous")
    refused("readCsv", 'a,b\n"1,234",x\n', "“1,234” is ambiguous")
    refused("readCsv", "a;b\n1,5;x\n2.5;y\n", "decimal point", "decimal comma")
    refused("readCsv", "a,b\n1,2\n3,4\n1,5,2\n", "Line 4", "beyond the last")
    refused("readCsv", "a,a\n1,x\n", "Two columns")
    refused("readCsv", "1;2\n3;4\n", "Line 1 should name")
    refused("readCsv", 'a,b\n1,"x\n2,y\n', "Line 2", "never closed")
    refused("readNumbers", "1\n2\nn/a\n", "Line 3", "“n/a”")
    refused("readNumbers", "\n\n", "empty")
    refused("readNumbers", "1\n" * (9 << 20), "limit of 16 MiB")


def test_what_is_doubtful_gets_a_warning():
    for function, content, words in [("readCsv", "a,b\nx,1\ny,n/a\nz,3\n", "Line 3, “n/a”: This is text"), ("readCsv", "a,b\nx,1\nTotal,1\n", "row of totals"),
                                     ("readNumbers", "about 1.5\n2\n", "taken for a title")]:
        folder = scratch()
        (folder / "data.csv").write_text(content)
        assert words in cli("run", save(model([event("Run", f"{function}('data.csv');")]), folder)).stderr
    refused("readNumbers", "time\nNaN\n2\n", "Line 2, “NaN”")
    folder = scratch()
    (folder / "data.csv").write_bytes("é,ü\n1,".encode() + b"\xe9")
    fails(model([event("Run", "readCsv('data.csv');")]), 3, "Line 2: this is not UTF-8", folder=folder)


def test_only_the_models_folder_can_be_read():
    outer = scratch()
    folder = outer / "model"
    (folder / "data").mkdir(parents=True)
    (outer / "model-other").mkdir()
    for path in (folder / "data/in.txt", outer / "out.txt", outer / "model-other/out.txt"):
        path.write_text("7")
    (folder / "link.txt").symlink_to(outer / "out.txt")
    os.mkfifo(folder / "pipe")
    for name in ("data/in.txt", "data\\in.txt", "./data/../data/in.txt"):
        same(value_of(f"readNumbers({json.dumps(name)})", folder), [7])
    for name, cause in [("../out.txt", "own folder"), ("../missing.txt", "own folder"), ("../model-other/out.txt", "own folder"),
                        (str(outer / "out.txt"), "own folder"), ("link.txt", "own folder"), ("pipe", "ordinary"), ("none.txt", "No such file")]:
        fails(model([event("Run", f"readNumbers({json.dumps(name)});")]), 3, cause, folder=folder)


main(globals())
