function f(a, b = a + 1, { c, d: [e] = [9] } = {}, ...rest) { return [a, b, c, e, rest, arguments.length]; }
console.log(f(1), f(...[1, null], { c: 3, d: 'xy' }, ...'pq'), f.length, f.name);
function mirror(a, b) { a = 5; arguments[1] = 6; return [arguments[0], b, [...arguments], Array.prototype.slice.call(arguments, 1)]; }
function apart(a) { 'use strict'; a = 5; return (() => arguments[0])(); }
console.log(mirror(1, 2), mirror(1), apart(1));

// > [ 1, 2, undefined, 9, [], 1 ] [ 1, null, 3, 'x', [ 'p', 'q' ], 5 ] 1 f
// > [ 5, 6, [ 5, 6 ], [ 6 ] ] [ 5, undefined, [ 5 ], [] ] 1
