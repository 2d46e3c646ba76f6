const attempt = f => { try { return f(); } catch (e) { return e.name; } };
class A { #x = this.#m(); static #c = 2; #m() { return 1; } get #g() { return this.#x; } set #g(v) { this.#x = v; } static #s() { return 3; }
  x() { return this.#x; } m() { return this.#m(); } g() { this.#g += 1; return this.#g; } put() { this.#x = 5; } replace() { this.#m = 1; }
  static c() { return this.#c; } static s() { return this.#s(); } static has(o) { return [#x in o, #m in o]; } static same(a, b) { return a.#m === b.#m; } }
class B extends A { #m() { return super.m() + 10; } n() { return this.#m(); } }
const a = new A(), heir = Object.create(a);
for (const o of [a, heir, new B(), Object.freeze(new A())]) console.log(['x', 'm', 'g', 'put', 'replace'].map(name => attempt(() => o[name]())), A.has(o));
console.log(A.c(), A.s(), attempt(() => B.c()), attempt(() => B.s()), new B().n(), A.same(a, new B()), Object.getOwnPropertyNames(a));
console.log(A.prototype.m.call(Object.setPrototypeOf(new A(), null)));

// > [ 1, 1, 2, undefined, 'TypeError' ] [ true, true ]
// > [ 'TypeError', 'TypeError', 'TypeError', 'TypeError', 'TypeError' ] [ false, false ]
// > [ 1, 1, 2, undefined, 'TypeError' ] [ true, true ]
// > [ 1, 1, 2, undefined, 'TypeError' ] [ true, true ]
// > 2 3 TypeError TypeError 11 true []
// > 1
