const attempt = f => { try { return f(); } catch (e) { return e.name; } };
function declared() { var arguments; return typeof arguments; }
function assigned() { var before = arguments.length, arguments = 7; return [before, arguments]; }
function inBlock(x) { { function x() {} } return typeof x; }
function inBody(x) { function x() {} return [typeof x, typeof arguments[0]]; }
console.log(declared(), assigned(1, 2), inBlock(1), inBody(1), (() => { var arguments; return typeof arguments; })());
function again(a, b) { var a = 2, b; arguments[1] = 3; return [arguments[0], b]; }
function copied(a, read = () => a) { var a = 2; return [a, read()]; }
function loops(a) { for (var a of [8]); return (() => [a, arguments[0]])(); }
function twice(a, a) { a = 9; return [...arguments]; }
console.log(again(0, 0), copied(1), loops(1), twice(1, 2));
console.log((function (n) { return n ? n * arguments.callee(n - 1) : 1; })(4), attempt(function () { 'use strict'; return arguments.callee; }), attempt(function (a = 1) { return arguments.callee; }));
function kind() { return typeof this; } function strictKind() { 'use strict'; return typeof this; }
Number.prototype.kind = kind; Number.prototype.strictKind = strictKind; String.prototype.twice = function () { return this + this[0] + this.length; };
Object.defineProperty(Boolean.prototype, 'kind', { get: kind });
for (const n of [1, 2]) console.log(kind.call(n), kind.bind('s')(), n.kind(), n['kind'](), n?.kind(...[]), true.kind, [0].map(kind, n), n.strictKind(), strictKind.call(n), 'ab'.twice());

// > object [ 2, 7 ] number [ 'function', 'function' ] undefined
// > [ 2, 3 ] [ 2, 1 ] [ 8, 8 ] [ 1, 9 ]
// > 24 TypeError TypeError
// > object object object object object object [ 'object' ] number number aba2
// > object object object object object object [ 'object' ] number number aba2
