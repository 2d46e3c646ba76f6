const o = Object.freeze({ a: 1 }), list = Object.freeze([1]), sealed = Object.seal({ a: 1 });
o.a = 2; o.b = 3; list[0] = 2; sealed.a = 2; delete sealed.a;
const strict = f => { try { f(); } catch (e) { return e.name; } };
console.log(o, list, sealed, Object.isFrozen(list), Object.isFrozen(sealed), strict(() => { 'use strict'; o.a = 2; }), strict(() => list.push(1)), strict(() => Object.defineProperty(o, 'a', { value: 2 })));

// > { a: 1 } [ 1 ] { a: 2 } true false TypeError TypeError TypeError
