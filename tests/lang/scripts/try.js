const out = [];
function f() { try { try { return 'r'; } finally { out.push(1); } } finally { let busy = [1, 2]; out.push(busy.length); } }
function g() { for (;;) try { throw 1; } catch { continue; } finally { break; } try { throw 2; } finally { return 'overrides'; } }
function h() { try { [1].forEach(() => { try { null.x; } finally { out.push('inner'); } }); } catch ({ name }) { return name; } }
console.log(f(), g(), h(), out);

// > r overrides TypeError [ 1, 2, 'inner' ]
