const o = { v: 1, f(a, b) { return [this.v, a, b]; }, arrow() { return [0].map(() => this.v); } };
const bound = o.f.bind({ v: 2 }, 'a');
console.log(o.f.call({ v: 3 }, 1), o.f.apply(o, [4, 5]), bound.bind(o)('b'), bound.name, bound.length, o.arrow(), String(x => x + 1));

// > [ 3, 1, undefined ] [ 1, 4, 5 ] [ 2, 'a', 'b' ] bound f 1 [ 1 ] x => x + 1
